// Finds the folder of the Next.js app. Next tells its config nothing of it.
import {existsSync, readdirSync, readFileSync} from 'node:fs'
import {dirname, join, resolve} from 'node:path'
import {fileURLToPath} from 'node:url'

const CONFIG_FILE = /[\\/]next\.config(\.compiled)?\.[cm]?[jt]s$/
const CONFIG_NAMES = ['js', 'mjs', 'ts', 'mts', 'cjs'].map(type => `next.config.${type}`)
const IMPORTS_A_CONFIG = /\/next\.config[.\w]*['"]/
const SIGNS_OF_OUTPUT = ['build-manifest.json', 'dev/build-manifest.json', '_next/static']

/** The files of the calls that are under way, from the innermost. */
export function callingFiles(): string[] {
  const {prepareStackTrace, stackTraceLimit} = Error
  try {
    Error.stackTraceLimit = 100
    Error.prepareStackTrace = (_, sites) => sites.map(site => site.getFileName() ?? '')
    const files = [new Error().stack as unknown as string[]].flat()
    return files.map(file => (file.startsWith('file:') ? fileURLToPath(file) : file))
  } finally {
    Object.assign(Error, {prepareStackTrace, stackTraceLimit})
  }
}

/** The outermost, since the inner ones are factories that several apps share. */
export function callingConfig(): string | undefined {
  return callingFiles().findLast(path => CONFIG_FILE.test(path))
}

export function configIn(folder: string): string | undefined {
  return CONFIG_NAMES.map(name => join(folder, name)).find(existsSync)
}

function hasRoutes(folder: string): boolean {
  return ['app', 'pages', 'src/app', 'src/pages'].some(name => existsSync(join(folder, name)))
}

/**
 * The calling config's folder, or else the one that Next was started for. An app's config is not
 * among the callers where it only passes on a config that it imports.
 */
export function findAppFolder(caller: string | undefined): string | undefined {
  const started = [...process.argv.slice(2), '.'].map(each => resolve(each)).find(configIn)
  const passesOn = started && IMPORTS_A_CONFIG.test(readFileSync(configIn(started)!, 'utf8'))
  const folders = [caller && dirname(caller), started]
  return (passesOn ? folders.reverse() : folders).find(each => each && hasRoutes(each))
}

/** What Next has built before. `swcPlugin` cannot see `distDir`, and a wrapper may set it after us. */
export function earlierOutputs(appFolder: string): string[] {
  return readdirSync(appFolder)
    .map(name => join(appFolder, name))
    .filter(path => SIGNS_OF_OUTPUT.some(sign => existsSync(join(path, sign))))
}
