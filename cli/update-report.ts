// What `update` says that it did, or would do.
import {relative} from 'node:path'
import {HISTORY_NAME} from '../shared/catalog/read/history'
import type {UpdatePlan, UpdateSettings} from '../shared/catalog/update/plan-update'
import {quote} from '../shared/diagnostics/diagnostic'
import {counted} from './terminal'

export interface UpdateMode {
  dryRun?: boolean
  check?: boolean
}

const SCREEN = 20
const MAX_LOCALES = 6

/** The ids of a long list, by how they start. */
function sumUp(ids: string[]): string {
  const groups = new Map<string, number>()
  for (const id of ids) {
    const start = /^[\w-]+[.:]/.exec(id)?.[0]
    if (start && start !== id) groups.set(start, (groups.get(start) ?? 0) + 1)
  }
  const largest = [...groups].sort((a, b) => b[1] - a[1]).filter(([, count]) => count > 1)
  const named = largest.slice(0, 4).map(([start, count]) => `${count} ${quote(`${start}*`)}`)
  return `and ${ids.length} more${named.length > 0 ? ` (${named.join(', ')})` : ''}`
}

function listed(heading: string, notes: Map<string, string>, limit: number): string[] {
  if (notes.size === 0) return []
  const ids = [...notes.keys()].sort()
  const lines = ids.slice(0, limit).map(id => `${quote(id)} (${notes.get(id)})`)
  if (ids.length > limit) lines.push(sumUp(ids.slice(limit)))
  return [heading, ...lines.map(line => `  ${line}`)]
}

function pruning({pruned, kept}: UpdatePlan, isPreview: boolean): string[] {
  const where = (locales: string[]): string =>
    locales.length > MAX_LOCALES ? counted(locales.length, 'locale') : locales.join(', ')
  const ids = counted(pruned.size, 'id')
  return [
    ...listed(
      `${isPreview ? 'Would prune' : 'Pruned'} ${ids}, whose translations ${HISTORY_NAME} keeps:`,
      new Map([...pruned].map(([id, locales]) => [id, where([...locales])])),
      SCREEN
    ),
    ...listed(
      `Kept ${counted(kept.size, 'id')} that no message has. List those that the app shows in \`alwaysInclude\`:`,
      kept,
      SCREEN / 2
    )
  ]
}

function replacing({differing}: UpdatePlan, isPreview: boolean, isKept?: boolean): string[] {
  if (differing.length === 0) return []
  const verb = isKept ? 'Kept' : isPreview ? 'Would replace' : 'Replaced'
  // The texts are shown whole, since they may differ only at the end.
  const lines = differing.map(
    ({locale, id, old, text}) =>
      `  ${locale} ${quote(id)}: ${JSON.stringify(old)}${isKept ? ', not' : ' with'} ${JSON.stringify(text)}`
  )
  return [`${verb} ${counted(differing.length, 'translation')}:`, ...lines]
}

function outcome({outputs, isOutOfStep}: UpdatePlan, {dryRun, check}: UpdateMode): string[] {
  const paths = [...new Set(outputs.map(({path}) => path))]
  if (check ? !isOutOfStep : paths.length === 0) return ['All files are up to date.']
  const files = counted(paths.length, 'file')
  if (!dryRun && !check) return [`Wrote ${files}.`]
  return [
    check ? `Out of step: without --check, this would write ${files}:` : `Would write ${files}:`,
    ...paths.map(path => `  ${relative('', path)}`)
  ]
}

export function describeUpdate(
  plan: UpdatePlan,
  flags: UpdateMode & Pick<UpdateSettings, 'keepExisting' | 'rekey'>
): string {
  const {counts} = plan
  const isPreview = Boolean(flags.dryRun || flags.check)
  const hasMoved = [...counts.values()].some(actions => actions.has('moved'))
  return [
    ...replacing(plan, isPreview, flags.keepExisting),
    ...pruning(plan, isPreview),
    ...[...counts.keys()].sort().map(locale => {
      const actions = [...counts.get(locale)!].map(([action, count]) => `${count} ${action}`)
      return `${locale}: ${actions.join(', ')}`
    }),
    ...(flags.rekey && !hasMoved ? ['No translation was moved to another id.'] : []),
    ...outcome(plan, flags)
  ].join('\n')
}
