// How Next's bundlers resolve an import, on each side, in the terms of oxc-resolver.
import {resolve} from 'node:path'
import type {NapiResolveOptions} from 'oxc-resolver'
import type {NextConfig, WebpackConfig} from '../next-config'

type Aliases = NonNullable<NapiResolveOptions['alias']>

export interface Bundling {
  appFolder: string
  config: NextConfig
  isDev: boolean
  /** Under webpack, its final configs: one for the browser, and one for each kind of server. */
  webpack: WebpackConfig[]
}

const TURBOPACK_EXTENSIONS = ['.tsx', '.ts', '.jsx', '.js', '.mjs', '.json']
const NEXTS_PLUGINS =
  /^(HotModule|JsConfigPaths|OptionalPeerDependency)|shared-runtime|instrumentation/
/** Each by the name of webpack's compiler for it. A Client Component is rendered on a server too. */
const TARGETS = {
  server: {
    server: ['react-server', 'node'],
    'edge-server': ['react-server', 'edge-light', 'worker']
  },
  client: {client: ['browser'], server: ['node']}
}

function targetsOf(target: unknown, conditions: string[]): string[] {
  if (typeof target === 'string') return [target]
  if (Array.isArray(target)) return target.flatMap(each => targetsOf(each, conditions))
  const met = Object.entries(target || {}).find(
    ([name]) => name === 'default' || conditions.includes(name)
  )
  return met ? targetsOf(met[1], conditions) : []
}

function ofTurbopack(
  {appFolder, config: {turbopack}}: Bundling,
  conditions: string[]
): NapiResolveOptions {
  const alias: Aliases = {}
  for (const [name, target] of Object.entries(turbopack?.resolveAlias ?? {})) {
    const paths = targetsOf(target, conditions).map(each =>
      each.startsWith('.') ? resolve(appFolder, each) : each
    )
    if (paths.length > 0) alias[name.includes('*') ? name : `${name}$`] = paths
  }
  return {alias, extensions: turbopack?.resolveExtensions ?? TURBOPACK_EXTENSIONS}
}

function ofWebpack({resolve: settings}: WebpackConfig): NapiResolveOptions {
  const {alias = {}, extensions, modules, conditionNames} = settings
  const pairs = Array.isArray(alias)
    ? alias.map(each => [each.onlyModule ? `${each.name}$` : each.name, each.alias])
    : Object.entries(alias)
  const listed = pairs.map(([name, target]) => [name, targetsOf(target, [])] as const)
  return {
    alias: Object.fromEntries(listed.filter(([, paths]) => paths.length > 0)),
    extensions,
    modules,
    conditionNames
  }
}

export function resolversFor(side: 'server' | 'client', bundling: Bundling): NapiResolveOptions[] {
  const {appFolder, config, isDev, webpack} = bundling
  const configFile = config.typescript?.tsconfigPath
  return Object.entries(TARGETS[side]).flatMap(([name, own]) => {
    const conditions = [...own, 'import', 'require', 'module', isDev ? 'development' : 'production']
    const compiler = webpack.find(each => each.name === name)
    const ofHost = compiler ? ofWebpack(compiler) : ofTurbopack(bundling, conditions)
    const options: NapiResolveOptions = {
      ...ofHost,
      conditionNames: [...conditions, ...(ofHost.conditionNames ?? [])],
      ...(name === 'client' && {
        mainFields: ['browser', 'module', 'main'],
        aliasFields: ['browser']
      }),
      ...(configFile && {tsconfig: {configFile: resolve(appFolder, configFile)}})
    }
    // The hosts do not agree on whether an alias or a path of tsconfig.json comes first.
    const hasAliases = Object.keys(options.alias!).length > 0
    return hasAliases ? [options, {...options, tsconfig: undefined}] : [options]
  })
}

/** Whether a webpack plugin may send any import elsewhere. */
export function mayRedirect({webpack}: Bundling): boolean {
  const describe = (plugin: unknown): string =>
    `${Object(plugin).constructor.name} ${Object(plugin).resourceRegExp}`
  return webpack.some(({plugins = [], resolve}) =>
    [
      ...plugins.map(describe).filter(each => /Replacement/.test(each)),
      ...(resolve.plugins ?? []).filter(Boolean).map(describe)
    ].some(each => !NEXTS_PLUGINS.test(each))
  )
}
