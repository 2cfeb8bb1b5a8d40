// A source that is piped into `extract`.
import {fstatSync} from 'node:fs'
import type {ResolvedOptions} from '../shared/config/options'
import {comparePlaces} from '../shared/diagnostics/diagnostic'
import {type MergedMessages, mergeMessages} from '../shared/message/merge-messages'
import {mayHoldMessages} from '../shared/message/sites/names'
import {applyChecks} from '../shared/diagnostics/codes'
import {runCallbacks} from '../shared/scan/callbacks'
import {scanFile} from '../shared/scan/scan-file'
import {parseSource} from '../shared/source/parsers/parse'

const NAME = 'stdin'
/** A shell's pipe may have a slow writer. Node gives its children a socket, and often leaves it open. */
const WAIT_MS = {pipe: 3000, socket: 250}

/** All of standard input, or undefined if nothing has come within `waitMs`. */
export function readInput(waitMs?: number): Promise<string | undefined> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = []
    const giveUp = (): void => {
      if (chunks.length > 0) return
      process.stdin.destroy()
      resolve(undefined)
    }
    // After a stall, what has arrived is read before an immediate and after a timer.
    if (waitMs) setTimeout(() => setImmediate(giveUp), waitMs).unref()
    process.stdin
      .on('data', (chunk: Buffer) => chunks.push(chunk))
      .on('end', () => resolve(new TextDecoder().decode(Buffer.concat(chunks))))
      .on('error', reject)
  })
}

/** Standard input if it is a source. It may as well be empty, never end, or be meant for a git hook. */
export async function sourceIfPiped(options: ResolvedOptions): Promise<string | undefined> {
  const input = fstatSync(0)
  if (!input.isFIFO() && !input.isSocket() && !input.isFile()) return undefined
  const code = await readInput(input.isSocket() ? WAIT_MS.socket : WAIT_MS.pipe)
  if (code === undefined && input.isFIFO())
    console.error('Nothing came on standard input, so the project is read. To wait for it, pass -.')
  if (!code?.trim()) return undefined
  const isSource = mayHoldMessages(code, options) || 'program' in parseSource(code, NAME)
  return isSource ? code : undefined
}

/** The messages of a piped source, with those of the files that were named beside it. */
export function withPipedSource(
  code: string,
  options: ResolvedOptions,
  {messages, diagnostics}: MergedMessages = {messages: [], diagnostics: []}
): MergedMessages {
  const found = scanFile(code, NAME, options)
  if (found) runCallbacks(NAME, found, options)
  const merged = mergeMessages([...messages, ...(found?.messages ?? [])], options)
  const added = [...(found?.diagnostics ?? []), ...applyChecks(merged.diagnostics, options.checks)]
  return {messages: merged.messages, diagnostics: [...diagnostics, ...added].sort(comparePlaces)}
}
