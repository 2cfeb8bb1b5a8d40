// From a request to the files that it loads.
import {existsSync} from 'node:fs'
import {isBuiltin} from 'node:module'
import {dirname, join, relative, resolve} from 'node:path'
import type * as OxcResolver from 'oxc-resolver'
import {globMatcher} from '../files/globs'
import {findPackage, IN_NODE_MODULES, packageOf} from '../files/packages'
import {foldersUpFrom, realPath, withSlashes} from '../files/paths'
import {loadLazily} from '../load-lazily'
import type {Request} from '../message/facts/facts'
import {listSources} from '../scan/source-files'
import {SOURCE_EXTENSIONS} from '../source/kinds'
import {workspacesOf} from './workspaces'

const oxcResolver = loadLazily<typeof OxcResolver>('oxc-resolver')

const DEFAULTS: OxcResolver.NapiResolveOptions = {
  extensions: [...SOURCE_EXTENSIONS, 'json'].map(extension => `.${extension}`),
  extensionAlias: {
    '.js': ['.js', '.ts', '.tsx', '.jsx'],
    '.jsx': ['.jsx', '.tsx'],
    '.mjs': ['.mjs', '.mts'],
    '.cjs': ['.cjs', '.cts']
  },
  conditionNames: ['import', 'require', 'module', 'browser', 'node'],
  mainFields: ['module', 'main']
}
const PACKAGE_NAME = /^(@[^/]+\/)?\w[^/]*/
const ASSET = /\.(css|less|s[ac]ss|styl|svg|png|jpe?g|gif|webp|avif|ico|woff2?|json|html|txt)$/

export interface ResolveSettings {
  /** The host's answer. `false` is a module outside the build, and `undefined` leaves it to us. */
  resolve?: (request: string, importer: string) => string | false | undefined
  /** Each is laid over the defaults. An import goes to whatever any of them finds. */
  resolvers?: OxcResolver.NapiResolveOptions[]
}

/** No paths, for what holds none of the app's code. Undefined, where the request cannot be followed. */
export type Resolver = (request: Request, importer: string) => string[] | undefined

function remembering<Result>(compute: (key: string) => Result): (key: string) => Result {
  const results = new Map<string, Result>()
  return key => {
    if (!results.has(key)) results.set(key, compute(key))
    return results.get(key)!
  }
}

function filesIn(folder: string, filter: NonNullable<Request['filter']>): string[] {
  const paths = [...listSources({root: folder, include: [folder], exclude: []}).files.values()]
  if ('glob' in filter) return paths.filter(globMatcher({base: folder, rest: filter.glob}))
  const pattern = new RegExp(filter.pattern, filter.flags?.replace(/[gy]/g, ''))
  return paths.filter(path => {
    const name = `./${withSlashes(relative(folder, path))}`
    return pattern.test(name) || pattern.test(name.replace(/\.\w+$/, ''))
  })
}

export function createResolver(root: string, settings: ResolveSettings): Resolver {
  let base: OxcResolver.ResolverFactory | undefined
  const configOf = remembering((folder): string => {
    const own = ['tsconfig.json', 'jsconfig.json'].map(name => join(folder, name)).find(existsSync)
    return own ?? (dirname(folder) === folder ? '' : configOf(dirname(folder)))
  })
  const dependenciesOf = remembering((folder): Record<string, unknown> => {
    const isHome = existsSync(join(folder, 'package.json')) || dirname(folder) === folder
    if (!isHome) return dependenciesOf(dirname(folder))
    const {dependencies, devDependencies, peerDependencies} = packageOf(folder)
    return {...dependencies, ...devDependencies, ...peerDependencies}
  })
  const factoriesWith = (
    more: OxcResolver.NapiResolveOptions
  ): ((config: string) => OxcResolver.ResolverFactory[]) =>
    remembering(configFile =>
      (settings.resolvers ?? [{}]).map(options => {
        base ??= new (oxcResolver().ResolverFactory)(DEFAULTS)
        const tsconfig = configFile ? {configFile, references: 'auto' as const} : undefined
        return base.cloneWithOptions({...DEFAULTS, tsconfig, ...options, ...more})
      })
    )
  const [ofFiles, ofFolders] = [factoriesWith({}), factoriesWith({resolveToContext: true})]

  function ask(factories: typeof ofFiles, text: string, folder: string): string[] {
    // A tsconfig.json that extends a missing one fails every request, so the second try is without.
    for (const config of new Set([text.startsWith('.') ? '' : configOf(folder), ''])) {
      // Only a request from a file gets the `baseUrl` of a project that the config references.
      const fromFile = (each: OxcResolver.ResolverFactory): string | undefined =>
        config ? each.resolveFileSync(join(folder, 'index.ts'), text).path : undefined
      const paths = factories(config).flatMap(
        each => each.sync(folder, text).path ?? fromFile(each) ?? []
      )
      if (paths.length > 0) return [...new Set(paths)]
    }
    return []
  }

  /** A package that is installed or declared, though not with the files or conditions that we ask for. */
  function isPackage(text: string, folder: string): boolean {
    const name = PACKAGE_NAME.exec(text)?.[0]
    if (!name) return false
    if (/^(react|react-dom|react-intl|@formatjs\/.*)$/.test(name)) return true
    const installed = findPackage(name, folder)
    if (installed) return IN_NODE_MODULES.test(installed)
    const version = dependenciesOf(folder)[name]
    return typeof version === 'string' && !/^(workspace|file|link):/.test(version)
  }

  const workspacesAt = remembering(workspacesOf)
  function inWorkspace(text: string, folder: string): string[] {
    const name = PACKAGE_NAME.exec(text)?.[0]
    const home =
      name && [...foldersUpFrom(folder)].map(at => workspacesAt(at).get(name)).find(Boolean)
    if (!home || findPackage(name, folder)) return []
    // A package with `exports` can import itself by its name.
    const paths = ask(ofFiles, text, home)
    return paths.length > 0 ? paths : ask(ofFiles, `.${text.slice(name.length) || '/'}`, home)
  }

  const resolveFile = remembering((key): string[] | undefined => {
    const [folder, text] = JSON.parse(key) as [string, string]
    const paths = ask(ofFiles, text, folder)
    if (paths.length === 0) paths.push(...inWorkspace(text, folder))
    if (paths.length > 0) return paths
    return ASSET.test(text) || isPackage(text, folder) ? [] : undefined
  })

  function foldersOf(text: string, from: string): string[] {
    if (text.startsWith('.')) return [realPath(resolve(from, text))]
    if (text.startsWith('/')) return [realPath(join(root, text))]
    return ask(ofFolders, text, from)
  }

  return ({text, filter, isComputed}, importer) => {
    if (isComputed) return undefined
    const from = dirname(importer)
    if (filter) {
      const folders = foldersOf(text, from)
      if (folders.length === 0) return isPackage(text, from) ? [] : undefined
      return folders.flatMap(folder => filesIn(folder, filter))
    }
    const answer = settings.resolve?.(text, importer)
    if (answer !== undefined) return answer ? [answer] : []
    if (isBuiltin(text) || /^[a-z]+:/.test(text)) return []
    return resolveFile(JSON.stringify([from, text.replace(/^.*!|\?.*$/g, '')]))
  }
}
