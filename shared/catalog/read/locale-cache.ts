// Remembers what was worked out from a locale's files, so that unchanged ones need not be parsed.
import {cachePath, checksum, readCache, writeCache} from '../../files/cache-file'
import {BUILD_ID} from '../../version'
import type {TranslationFiles} from './translation-files'

interface Question<Answer> {
  /** One answer is kept for each topic and first locale. */
  topic: string
  /** Those whose files the answer is made from. */
  locales: string[]
  /** All else that it depends on. */
  key: unknown
  /** Looks at what the key cannot hold, as only the answer tells what was needed. */
  stillHolds?: (answer: Answer) => boolean
  isWorthKeeping?: (answer: Answer) => boolean
}

/** An answer must be JSON. */
export type LocaleCache = <Answer>(question: Question<Answer>, workOut: () => Answer) => Answer

/** The ids in `known` settle how files are read. With no `root`, nothing is remembered. */
export function createLocaleCache(
  {checksumOf}: TranslationFiles,
  known: Map<string, unknown>,
  root: string | false
): LocaleCache {
  // Strings that were cut from a file's text would keep all of it in memory.
  if (!root) return (_, workOut) => structuredClone(workOut())
  let shared: string | undefined

  return <Answer>(
    {topic, locales, key, stillHolds, isWorthKeeping}: Question<Answer>,
    workOut: () => Answer
  ) => {
    shared ??= checksum(JSON.stringify([BUILD_ID, process.versions.icu, [...known.keys()]]))
    const path = cachePath(root, `${topic}-${checksum(root).slice(0, 8)}-${locales[0]}`)
    const files = checksumOf(locales)
    const stamp = checksum(JSON.stringify([shared, files, locales, key]))
    const stored = readCache<{stamp: string; answer: Answer}>(path)
    if (stored?.stamp === stamp && stillHolds?.(stored.answer) !== false) return stored.answer
    const answer = structuredClone(workOut())
    // A file may have been saved in the meantime.
    if (isWorthKeeping?.(answer) !== false && checksumOf(locales) === files)
      writeCache(path, {stamp, answer})
    return answer
  }
}
