// What a module imports, and on which side of the server boundary it stands.
import type * as Oxc from 'oxc-parser'
import {loadLazily} from '../../shared/load-lazily'
import {SOURCE_FILE} from '../../shared/scan/source-files'

const oxc = loadLazily<typeof Oxc>('oxc-parser')

export interface Import {
  request: string
  offset: number
  /** Set for `import(`./folder/${name}`)`, where `request` is only the part before the name. */
  isPrefix?: boolean
}

export interface ModuleImports {
  side?: 'client' | 'server'
  imports: Import[]
}

const PROLOGUE = /^(?:\s|\/\/.*|\/\*[^]*?\*\/|(['"])[^'"\n]*\1;?)*/
const REQUIRE = /\brequire\(\s*['"]([^'"\n]+)['"]\s*\)/g
const MDX_IMPORT = /^(?:import|export)\s[^'"]*?['"]([^'"\n]+)['"]/gm

function sideOf(code: string): ModuleImports['side'] {
  const prologue = PROLOGUE.exec(code)![0].replace(/\/\/.*|\/\*[^]*?\*\//g, '')
  return /['"]use (client|server)['"]/.exec(prologue)?.[1] as ModuleImports['side']
}

function matchesOf(code: string, pattern: RegExp): Import[] {
  return [...code.matchAll(pattern)].map(match => ({request: match[1]!, offset: match.index}))
}

function dynamicImport(code: string, {start, end}: Oxc.Span): Import[] {
  const [, quote, request, rest] = /^(['"`])(.*?)(\1|\$\{)/.exec(code.slice(start, end)) ?? []
  if (!request) return []
  return [{request, offset: start, isPrefix: rest !== quote || end - start > request.length + 2}]
}

export function readImports(code: string, path: string): ModuleImports {
  if (!SOURCE_FILE.test(path)) return {imports: matchesOf(code, MDX_IMPORT)}
  const lang = /\.[cm]?ts$/.test(path) ? 'ts' : path.endsWith('.tsx') ? 'tsx' : 'jsx'
  const {module} = oxc().parseSync(path, code, {lang})
  const isRun = ({entries}: Oxc.StaticImport): boolean =>
    entries.length === 0 || entries.some(entry => !entry.isType)
  const requests = [
    ...module.staticImports.filter(isRun).map(each => each.moduleRequest),
    ...module.staticExports
      .flatMap(each => each.entries)
      .flatMap(entry => (entry.isType ? [] : (entry.moduleRequest ?? [])))
  ]
  const imports = [
    ...requests.map(({value, start}) => ({request: value, offset: start})),
    ...module.dynamicImports.flatMap(each => dynamicImport(code, each.moduleRequest)),
    ...matchesOf(code, REQUIRE)
  ]
  return {side: sideOf(code), imports}
}
