// All modules of a project, for the questions that no single one can answer.
import type {PlacedDescriptor} from '../message/descriptor'
import type {Graph, Module} from './graph'

/** Each quote may open a text, since an apostrophe in a comment or in JSX would put pairs out of step. */
const QUOTED = /(['"`])(?=(.{1,500}?)\1)/g

export function messageWithId(graph: Graph, id: string): PlacedDescriptor | undefined {
  const messages = graph.settings.scanned?.messages ?? []
  return graph
    .once(messageWithId, () => new Map(messages.map(at => [at.descriptor.id, at])))
    .get(id)
}

/** The sources of the scan, and whatever they import. */
export function projectModules(graph: Graph): Module[] {
  return graph.once(projectModules, () => {
    const paths = [...(graph.settings.scanned?.sources.values() ?? [])]
    const modules = new Set(paths.map(graph.moduleAt))
    for (const module of modules) {
      for (const request of module.facts.requests)
        for (const target of graph.targetsOf(module, request) ?? []) modules.add(target)
    }
    return [...modules]
  })
}

/** The ids that stand in quotes outside every descriptor, as in `<Title id="a" />` or in a JSON file. */
export function quotedIds(graph: Graph): Set<string> {
  return graph.once(quotedIds, () => {
    const modules = projectModules(graph)
    const ids = new Set(modules.flatMap(({facts}) => facts.definitions.map(each => each.id)))
    const quoted = new Set<string>()
    const search = (path: string, spans: number[][]): void => {
      const text = graph.textAt(path) ?? ''
      const isJson = path.endsWith('.json')
      for (const {2: id, index} of text.matchAll(QUOTED)) {
        // A key of JSON is most likely a translation's.
        if (!ids.has(id!) || (isJson && text[index + id!.length + 2] === ':')) continue
        if (!spans.some(([start, end]) => start! <= index && index < end!)) quoted.add(id!)
      }
    }
    const imported = new Set<string>()
    for (const module of modules) {
      const {definitions, calls, requests} = module.facts
      search(
        module.path,
        [...definitions, ...calls].map(each => each.span)
      )
      for (const path of requests.flatMap(each => graph.pathsOf(module, each) ?? []))
        if (path.endsWith('.json')) imported.add(path)
    }
    for (const path of imported) search(path, [])
    return quoted
  })
}
