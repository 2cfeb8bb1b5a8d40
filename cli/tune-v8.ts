import {setFlagsFromString} from 'node:v8'

/** With fewer, more memory costs more time than it saves. */
const MANY_MESSAGES = 3000
const HUGE_PROJECT = 20_000

/**
 * A command ends before inlining, a larger young generation or its threads repay what they cost.
 * From Node 24 on this gains no time, and a later V8 may not know the flags.
 */
export function tuneV8ForShortRuns(): void {
  if (parseInt(process.versions.node) < 24)
    setFlagsFromString('--no-turbo-inlining --semi-space-growth-factor=1 --no-parallel-scavenge')
}

/** A locale's entries live until the next locale, and only a larger young generation lets them die young. */
export function tuneV8ForLocales(messages: number): void {
  if (messages >= MANY_MESSAGES && parseInt(process.versions.node) < 24)
    setFlagsFromString('--semi-space-growth-factor=4')
  // V8 would let the locales that are done with pile up to three times what is in use.
  if (messages >= HUGE_PROJECT) setFlagsFromString('--heap-growing-percent=50')
}

/** Nearly all that a scan allocates and keeps is needed to the end, so an early full collection frees nothing. */
export function tuneV8ForScans(): void {
  if (parseInt(process.versions.node) < 24) setFlagsFromString('--no-incremental-marking')
}
