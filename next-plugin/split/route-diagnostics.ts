// What the build says of the routes' catalogs: what is missing from them, and what a gap has cost.
import type {Build} from '../../shared/build/build'
import {
  describePlace,
  type Diagnostic,
  errorSeverity,
  type Place
} from '../../shared/diagnostics/diagnostic'
import type {Module} from '../../shared/graph/graph'
import {isCompiled} from '../loader-engine'
import type {Gap} from './gaps'

export function notScanned(modules: Module[], {sources, options, host}: Build): Diagnostic[] {
  const message =
    'A route imports this file, but the scan leaves it out, so its messages are in no catalog.\n' +
    'Add it to `include`, or take it out of `exclude` or .gitignore.'
  const isMissed = ({facts, file, path}: Module): boolean =>
    facts.definitions.length > 0 &&
    !sources.scanned.files.has(file) &&
    isCompiled(path, host.packages ?? [])
  const files = new Set(modules.filter(isMissed).map(module => module.file))
  const severity = errorSeverity(options)
  return [...files].map(file => ({
    severity,
    code: 'not-scanned',
    message,
    file,
    line: 1,
    column: 1
  }))
}

export function keepsNoTexts({file}: Module): Diagnostic {
  const message =
    'No provider stands above this page, and the Wasm engine removes its texts too, so it shows ids.\n' +
    'Use the default engine, or switch `removeDefaultMessage` off.'
  return {severity: 'warning', code: 'wasm-differs', message, file, line: 1, column: 1}
}

interface Cost {
  diagnostic: Diagnostic
  advice: string
  /** Whether it is worth a warning even if nothing was added. */
  isDoubt: boolean
  routes: Set<string>
  ids: Set<string>
}

export interface Costs {
  /** Notes the ids that were added to a route for the sake of this place. */
  ofImport(gap: Gap, route: string, added: string[]): void
  ofComputedId(place: Place, route: string, added: string[]): void
  diagnostics(): Diagnostic[]
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

export function createCosts({catalogs, options}: Build): Costs {
  const costs = new Map<string, Cost>()

  function note(
    {file, line, column}: Place,
    [code, message, advice]: [string, string, string],
    isDoubt: boolean,
    route: string,
    added: string[]
  ): void {
    const diagnostic: Diagnostic = {severity: 'warning', code, message, file, line, column}
    const key = describePlace(diagnostic) + message
    const cost = costs.get(key) ?? {diagnostic, advice, isDoubt, routes: new Set(), ids: new Set()}
    if (added.length > 0) cost.routes.add(route)
    for (const id of added) cost.ids.add(id)
    costs.set(key, cost)
  }

  function describe({diagnostic, advice, routes, ids}: Cost): Diagnostic {
    const pairs = [...ids].map(id => [id, catalogs.messageFor(options.defaultLocale, id)])
    const bytes = Buffer.byteLength(JSON.stringify(Object.fromEntries(pairs)))
    const outcome =
      ids.size > 0
        ? `so what it might show is sent with ${counted(routes.size, 'route')}: up to ${counted(ids.size, 'message')} and ${bytes} bytes each`
        : 'so a message that it shows may be missing from its route'
    return {...diagnostic, message: `${diagnostic.message}, ${outcome}.\n${advice}`}
  }

  return {
    ofImport(gap, route, added) {
      const advice =
        'Import it by a path that is written out, or by an alias of tsconfig.json or next.config. Leave unused files out with `exclude`.'
      note(gap, ['untraced-import', gap.cause, advice], gap.request !== undefined, route, added)
    },
    ofComputedId(place, route, added) {
      const advice =
        'Give it a static prefix, or wrap the provider in `withMessageLoading`, which fetches a message when it is missed.'
      note(place, ['computed-id', 'This id is computed', advice], true, route, added)
    },
    diagnostics: () =>
      [...costs.values()].filter(each => each.isDoubt || each.ids.size > 0).map(describe)
  }
}
