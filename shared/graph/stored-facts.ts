// The facts of files on disk, kept from one run to the next.
import {fingerprint} from '../config/resolve-options'
import type {Facts} from '../message/facts/facts'
import type {MessageOptions} from '../message/message-options'
import {openFile, openScanCache, type ScanCache} from '../scan/scan-cache'
import {findingOptions} from '../scan/scan-file'
import {factsOfText} from './facts-of-text'

/** One for each set of options, so that all graphs of a process share their parses. */
const caches = new Map<string, ScanCache<Facts>>()
const unsaved = new Set<ScanCache<Facts>>()

/** A graph is lazy and has no last question, so its facts are saved once the caller pauses. */
function saveSoon(cache: ScanCache<Facts>): void {
  if (unsaved.has(cache)) return
  unsaved.add(cache)
  setImmediate(() => unsaved.delete(cache) && cache.save(new Map()))
}

/** What it gives throws where the file cannot be read. */
export function openStoredFacts(given: MessageOptions): (file: string, path: string) => Facts {
  const options = findingOptions(given)
  const key = fingerprint(options)
  // Two functions with one text may give different ids.
  const cache = (!options.overrideIdFn && caches.get(key)) || openScanCache('graph', options, '')
  caches.set(key, cache)
  return (file, path) => {
    const opened = openFile(file, path)
    saveSoon(cache)
    return cache.get(opened, () => factsOfText({code: opened.text(), file, options}))!
  }
}
