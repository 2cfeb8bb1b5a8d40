// What `check` says of one file, from the text that the editor holds.
import {dirname} from 'node:path'
import {judgeSource} from '../shared/catalog/checks/judge-source'
import type {ResolvedOptions} from '../shared/config/options'
import {fingerprint, resolveOptions} from '../shared/config/resolve-options'
import {sourceName} from '../shared/files/paths'
import {factsOfText} from '../shared/graph/facts-of-text'
import {CALL_CHECKS} from '../shared/graph/findings/check-calls'
import type {Finding} from '../shared/graph/findings/finding'
import {createGraph, type FactsMemory} from '../shared/graph/graph'
import {passingAt} from '../shared/graph/users'
import {findIn, findingOptions} from '../shared/scan/scan-file'
import {analyzeSource} from '../shared/source/analyze-source'
import {isScanned} from './is-scanned'
import {openProjectGraph} from './project-graph'

/** Gives the findings with one code. */
export type LintedFile = (code: string) => Finding[]

interface Project {
  key: string
  memory: FactsMemory
  wholeGraph?: ReturnType<typeof openProjectGraph>
}

const projects = new Map<string, Project>()

function projectOf(options: ResolvedOptions): Project {
  const key = fingerprint(options)
  if (projects.get(options.root)?.key !== key) projects.set(options.root, {key, memory: new Map()})
  return projects.get(options.root)!
}

export function lintFile(path: string, text: string, cwd: string): LintedFile {
  const options = resolveOptions({}, {root: cwd, configFolder: dirname(path)})
  if (!isScanned(path, options)) return () => []
  const project = projectOf(options)
  const file = sourceName(path, options.root)
  const context = {code: text, file, options: findingOptions(options)}
  const analysis = analyzeSource(context)
  const found = findIn(context, () => analysis)

  // A new graph for each file reads the imported files again, and parses those that have changed.
  const graph = createGraph({
    options,
    cache: false,
    memory: project.memory,
    factsOf: at => (sourceName(at, options.root) === file ? facts : undefined)
  })
  const facts = factsOfText(context, analysis)
  const module = graph.moduleAt(path)
  const ofTexts = (found?.messages ?? []).flatMap(({descriptor, place}) =>
    judgeSource(
      descriptor,
      options.defaultLocale,
      name => passingAt(graph, module, descriptor.id, name.slice(1, -1)) ?? 'unknown'
    ).map((finding): Finding => ({...finding, ...place, severity: 'warning'}))
  )
  const ofSource = [...(found?.diagnostics ?? []), ...(found?.notes ?? []), ...ofTexts]

  return code => {
    if (options.checks[code] === 'off') return []
    if (code === 'missing-value' || code === 'unknown-message')
      return CALL_CHECKS[code](graph, module)
    if (code !== 'unused-message') return ofSource.filter(each => each.code === code)
    if (facts.definitions.length === 0) return []
    const whole = (project.wholeGraph ??= openProjectGraph(options))(path, text)
    return CALL_CHECKS[code](whole, whole.moduleAt(path))
  }
}
