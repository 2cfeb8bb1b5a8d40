// `intl-lockstep/runtime/server`: reads a split build's catalogs. It has no current locale.
import {existsSync} from 'node:fs'
import {readFile} from 'node:fs/promises'
import {join, posix} from 'node:path'
import {
  type Handover,
  HANDOVER_ID,
  type Manifest,
  MANIFEST_FILE,
  mergeCatalogs,
  type Messages,
  unknownLocale,
  withoutNulls
} from './protocol'

export interface Catalogs {
  locale: string
  /** All that the build may show, so that a render never lacks a message. */
  messages: Messages
  /**
   * A `<script>` element of data that hands the browser the catalogs of a page's chunks, which are
   * named by their paths in the output folder. Default: all chunks. Call it after the render,
   * and it adds what that read from `messages` beyond those chunks.
   */
  toScript(chunks?: Iterable<string>): string
}

/** Vite's dev server has no output folder. It declares this above the module, to read in its place. */
declare const __LOCKSTEP_READ__: ((file: string) => unknown) | undefined
const readInDevelopment = typeof __LOCKSTEP_READ__ === 'undefined' ? undefined : __LOCKSTEP_READ__

async function readJson<Content>(folder: string, file: string): Promise<Content> {
  if (readInDevelopment) return readInDevelopment(file) as Content
  const path = join(folder, file)
  try {
    return JSON.parse(await readFile(path, 'utf8')) as Content
  } catch (cause) {
    const advice = 'Pass the output folder of a complete build with `split: true`.'
    throw new Error(`intl-lockstep: cannot read ${path} (${cause})\n${advice}`, {cause})
  }
}

async function readManifest(folder: string): Promise<Manifest> {
  const manifest = await readJson<Manifest | null>(folder, MANIFEST_FILE)
  if (manifest?.version === 1) return manifest
  throw new Error(
    `intl-lockstep: ${join(folder, MANIFEST_FILE)} is not a manifest of version 1.\n` +
      'Build with the version of intl-lockstep that the server runs.'
  )
}

function handoverScript(handover: Handover): string {
  // With no `<`, no text can end the element or open a comment in it.
  const json = JSON.stringify(handover).replaceAll('<', '\\u003c')
  return `<script type="application/json" id="${HANDOVER_ID}">${json}</script>`
}

/** Notes the ids that are looked up one by one. Listing all of them is no such look-up. */
function noteReads(messages: Messages, read: Set<string>): Messages {
  let listed = 0
  return new Proxy(messages, {
    ownKeys(target) {
      const keys = Reflect.ownKeys(target)
      listed = keys.length
      return keys
    },
    getOwnPropertyDescriptor(target, id) {
      if (listed > 0) listed--
      else if (typeof id === 'string' && id in target) read.add(id)
      return Reflect.getOwnPropertyDescriptor(target, id)
    }
  })
}

/** Reads one locale from the output folder of a build with `split`. Call it for each request. */
export async function loadCatalogs(folder: string, locale: string): Promise<Catalogs> {
  const manifest = await readManifest(folder)
  if (!manifest.locales.includes(locale)) throw unknownLocale(locale, manifest.locales)
  const fileByChunk = new Map(
    Object.entries(manifest.chunks).map(([chunk, files]) => [chunk, files[locale]!])
  )
  const read = async (file: string): Promise<[string, Messages]> => [
    file,
    await readJson(folder, file)
  ]
  const whole = manifest.whole?.[locale]
  const ofChunks = [...new Set(fileByChunk.values())]
  const catalogs = new Map(await Promise.all(ofChunks.concat(whole ?? []).map(read)))
  const messages = withoutNulls(mergeCatalogs([...catalogs.values()]))
  const rendered = new Set<string>()
  const isForBrowsers = whole !== undefined && !manifest.server

  function filesOf(chunk: string): string[] {
    const file = fileByChunk.get(chunk.replace(/^\.?\//, ''))
    if (file) return [file]
    // A chunk with no messages is not in the manifest. A wrong path must not pass for one.
    if (existsSync(join(folder, chunk))) return []
    throw new Error(
      `intl-lockstep: ${folder} has no chunk "${chunk}".\nName it by its path in that folder.`
    )
  }

  return {
    locale,
    messages: isForBrowsers ? noteReads(messages, rendered) : messages,
    toScript(chunks) {
      const files = chunks && !readInDevelopment ? [...chunks].flatMap(filesOf) : ofChunks
      const handed = new Map(files.map(file => [posix.basename(file), catalogs.get(file)!]))
      // A computed id would be missed as the page hydrates.
      const covered = mergeCatalogs([...handed.values()])
      const more = [...rendered].filter(id => !(id in covered)).map(id => [id, messages[id]])
      if (more.length > 0) handed.set('rendered', Object.fromEntries(more))
      const name = isForBrowsers ? posix.basename(whole) : undefined
      return handoverScript({locale, catalogs: Object.fromEntries(handed), whole: name})
    }
  }
}
