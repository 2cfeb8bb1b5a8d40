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
  unknownLocale
} from './protocol'

export interface Catalogs {
  locale: string
  /** The messages of all chunks, so that a render never lacks one. */
  messages: Messages
  /**
   * A `<script>` element of data that hands the browser the catalogs of a page's chunks, which are
   * named by their paths in the output folder. Default: all chunks.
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
  const catalogs = new Map(await Promise.all([...new Set(fileByChunk.values())].map(read)))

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
    messages: mergeCatalogs([...catalogs.values()]),
    toScript(chunks) {
      const files = chunks && !readInDevelopment ? [...chunks].flatMap(filesOf) : catalogs.keys()
      const handed = [...files].map(file => [posix.basename(file), catalogs.get(file)])
      return handoverScript({locale, catalogs: Object.fromEntries(handed)})
    }
  }
}
