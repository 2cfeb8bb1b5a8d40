// The ids that code outside a browser's bundle uses. Unless the bundle uses them too, it must not ship them.
import type {Build} from '../../../shared/build/build'
import {sourceName} from '../../../shared/files/paths'
import {meaningsOf} from '../../../shared/graph/link'
import {usesIn} from '../../../shared/graph/uses'
import type {FileMessages} from '../../../shared/message/analyze'
import {projectGraph} from './graphs'

/** These use a message for no one to see. */
const TEST_FILE =
  /(?:^|\/)(?:__tests__|__mocks__|tests?|e2e|cypress)\/|\.(?:test|spec|stories|story|cy)\.\w+$/

export interface Inside {
  /** The files that the host has read, and those of them that it has kept. */
  read: string[]
  kept: string[]
  /** Whether the code has an id of which nothing is known. */
  computesIds: boolean
  idsOfSource: (file: string, found: FileMessages | undefined) => string[]
}

export interface Outside {
  ids: Set<string>
  /** Those that are given to a component as props, by its file. An island gets them in the browser too. */
  props: Map<string, string[]>
}

export function usesOutside(build: Build, inside: Inside): Outside {
  const {scanned} = build.sources
  const namesOf = (paths: string[]): Set<string> =>
    new Set(paths.map(path => sourceName(path, build.options.root)))
  const [read, kept] = [namesOf(inside.read), namesOf(inside.kept)]
  const graph = projectGraph(build)
  const outside = [...scanned.sources].filter(([file]) => !kept.has(file))
  const modules = outside
    .filter(([file]) => !TEST_FILE.test(file))
    .map(([, path]) => graph.moduleAt(path))
  const ids = new Set<string>()
  const props = new Map<string, string[]>()
  for (const module of modules) {
    for (const {shown, escape} of usesIn(graph, module)) {
      if (shown.kind !== 'message') continue
      ids.add(shown.id)
      const takers = escape?.how === 'prop' ? meaningsOf(graph, module, escape.to ?? null) : []
      for (const {file} of takers.map(each => each.module))
        props.set(file, [shown.id, ...(props.get(file) ?? [])])
    }
    const found = scanned.files.get(module.file)
    for (const id of inside.idsOfSource(module.file, found && {...found, messages: []})) ids.add(id)
  }

  const imported = new Set(
    modules.flatMap(module =>
      module.facts.requests.flatMap(each => graph.targetsOf(module, each) ?? [])
    )
  )
  for (const [file, path] of outside) {
    if (read.has(file) || !scanned.files.has(file)) continue
    const module = graph.moduleAt(path)
    // A file that only lists messages, and that nothing imports, is there for ids that are computed.
    const isList = inside.computesIds && module.facts.calls.length === 0 && !imported.has(module)
    const listed = module.facts.definitions.filter(each => isList && each.hasWrittenId)
    const spared = new Set(listed.map(each => each.id))
    for (const {descriptor} of scanned.files.get(file)!.messages)
      if (!spared.has(descriptor.id) && !TEST_FILE.test(file)) ids.add(descriptor.id)
  }
  return {ids, props}
}
