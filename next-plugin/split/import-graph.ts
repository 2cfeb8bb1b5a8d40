// Follows imports from a route's files, as Next's bundlers will.
import {existsSync} from 'node:fs'
import {isBuiltin} from 'node:module'
import {dirname, join, resolve} from 'node:path'
import type * as OxcResolver from 'oxc-resolver'
import type {Diagnostic} from '../../shared/diagnostics/diagnostic'
import {loadLazily} from '../../shared/load-lazily'
import {mayHoldMessages} from '../../shared/message/sites/names'
import {createLocator} from '../../shared/syntax/positions'
import type {ResolvedOptions} from '../../shared/config/options'
import {findPackage, IN_NODE_MODULES} from '../../shared/files/packages'
import {isInside, realPath, sourceName} from '../../shared/files/paths'
import {readText} from '../../shared/files/read-text'
import {listSources} from '../../shared/scan/source-files'
import type {NextConfig} from '../next-config'
import {type Import, type ModuleImports, readImports} from './read-imports'
import type {Entry} from './routes'

const oxcResolver = loadLazily<typeof OxcResolver>('oxc-resolver')

const EXTENSIONS = ['.tsx', '.ts', '.jsx', '.js', '.mjs', '.cjs', '.mdx', '.json']
const HAS_IMPORTS = /\.([cm]?[jt]sx?|mdx)$/
/** Next supplies these itself. */
const PROVIDED = /^(server-only|client-only|next\/.*)$|^[a-z]+:/

export interface GraphModule {
  /** Relative to `root`. */
  file: string
  mentionsMessages: boolean
  side?: ModuleImports['side']
  imports: string[]
}

export interface ImportGraph {
  /** The modules that the entries reach, each with whether the browser gets it. */
  reach(entries: Entry[]): Map<GraphModule, boolean>
  diagnostics: Diagnostic[]
}

export interface GraphSettings {
  appFolder: string
  config: NextConfig
  options: ResolvedOptions
  packages: string[]
  /** Kept between graphs, so that an edit in development parses only the edited file. */
  parsed: Map<string, {code: string; imports: ModuleImports}>
}

function resolverOptions({appFolder, config}: GraphSettings): OxcResolver.NapiResolveOptions {
  const configFile = ['tsconfig.json', 'jsconfig.json']
    .map(name => join(appFolder, name))
    .find(existsSync)
  const aliases = Object.entries(config.turbopack?.resolveAlias ?? {}).flatMap(([name, target]) =>
    typeof target === 'string'
      ? [[name, [target.startsWith('.') ? resolve(appFolder, target) : target]]]
      : []
  )
  return {
    extensions: EXTENSIONS,
    extensionAlias: {
      '.js': ['.js', '.ts', '.tsx', '.jsx'],
      '.jsx': ['.jsx', '.tsx'],
      '.mjs': ['.mjs', '.mts']
    },
    conditionNames: ['import', 'require', 'module', 'browser', 'node'],
    mainFields: ['module', 'main'],
    alias: Object.fromEntries(aliases),
    tsconfig: configFile ? {configFile} : undefined
  }
}

function untraced({request, offset}: Import, code: string, file: string): Diagnostic {
  const {line, column} = createLocator(code)(offset)
  const message =
    `The import of "${request}" cannot be followed, so its messages are in no route's catalog.\n` +
    'Add the alias to `paths` in tsconfig.json, or name the ids in `alwaysInclude`.'
  return {severity: 'warning', code: 'untraced-import', message, file, line, column: column + 1}
}

export function createImportGraph(settings: GraphSettings): ImportGraph {
  const {options, packages, parsed} = settings
  const resolver = new (oxcResolver().ResolverFactory)(resolverOptions(settings))
  const modules = new Map<string, GraphModule>()
  const diagnostics: Diagnostic[] = []
  const isCompiled = (path: string): boolean =>
    HAS_IMPORTS.test(path) &&
    (!IN_NODE_MODULES.test(path) || packages.some(folder => isInside(path, folder)))

  /** A bundler takes in every file that a computed name could stand for. */
  function sourcesWithPrefix(request: string, from: string): string[] | undefined {
    const slash = request.lastIndexOf('/') + 1
    const folderRequest = request.slice(0, slash)
    const folder = request.startsWith('.')
      ? resolve(from, folderRequest)
      : resolver
          .cloneWithOptions({...resolverOptions(settings), resolveToContext: true})
          .sync(from, folderRequest).path
    if (!folder) return undefined
    const {files} = listSources({root: folder, include: [folder], exclude: []})
    return [...files]
      .filter(([name]) => name.startsWith(request.slice(slash)))
      .map(([, path]) => path)
  }

  function targetsOf({request, isPrefix}: Import, from: string): string[] | undefined {
    if (isBuiltin(request) || PROVIDED.test(request)) return []
    if (isPrefix) return sourcesWithPrefix(request, from)
    const {path} = resolver.sync(from, request)
    if (path) return [path.replace(/\?.*/, '')]
    // An installed package with exports for other conditions holds none of the app's messages.
    const installed = findPackage(/^(@[^/]+\/)?[^/]*/.exec(request)![0], from)
    return installed && !packages.includes(installed) && !request.startsWith('.') ? [] : undefined
  }

  function load(path: string): GraphModule {
    const code = readText(path)
    if (parsed.get(path)?.code !== code) parsed.set(path, {code, imports: readImports(code, path)})
    const {side, imports} = parsed.get(path)!.imports
    const file = sourceName(path, options.root)
    const targets = imports.flatMap(each => {
      const found = targetsOf(each, dirname(path))
      if (!found) diagnostics.push(untraced(each, code, file))
      return found ?? []
    })
    const mentionsMessages = !path.endsWith('.mdx') && mayHoldMessages(code, options)
    const module = {file, side, mentionsMessages, imports: targets.filter(isCompiled)}
    modules.set(path, module)
    return module
  }

  function reach(entries: Entry[]): Map<GraphModule, boolean> {
    const reached = new Map<GraphModule, boolean>()
    const pending = entries.map(entry => ({...entry, path: realPath(entry.path)}))
    for (let entry; (entry = pending.pop());) {
      const module = modules.get(entry.path) ?? load(entry.path)
      const isClient = module.side ? module.side === 'client' : entry.isClient
      if (reached.get(module) || reached.get(module) === isClient) continue
      reached.set(module, isClient)
      for (const path of module.imports) pending.push({path, isClient})
    }
    return reached
  }

  return {reach, diagnostics}
}
