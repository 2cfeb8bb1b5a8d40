// The runtime as a bundle gets it: the package's own file, under a line that describes the build.
import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {type BuildInfo, GUESTS} from '../../runtime/protocol'
import {localeOfOption} from '../../shared/catalog/locale'
import {alwaysIncluded} from '../../shared/catalog/compile/ship'
import type {JsonValue} from '../../shared/message/descriptor'
import {checksum} from '../../shared/files/cache-file'
import {packageOf} from '../../shared/files/packages'
import {valueCode} from '../../shared/source/value-code'
import {type Catalogs, catalogOf} from './chunk-catalogs'
import type {Build} from '../../shared/build/build'

export const RUNTIME_NAME = 'intl-lockstep/runtime'
export const RUNTIME_FILE = join(__dirname, 'runtime.mjs')

/** As the runtime's module names the queue before it is linked. */
export const QUEUE_IN_RUNTIME = /globalThis\.intlLockstep_\w{6}\b/g

const REPORT_MISS = `(named => id => named.has(id) || (named.add(id), console.warn(
  'intl-lockstep: "' + id + '" is in none of the catalogs that the page has loaded. ' +
  'If the id is computed, name it in alwaysInclude.')))(new Set())`

/**
 * With the hash of a build's texts, it keeps two builds on a page apart. The runtime's module is
 * made before that is known, so linking puts it in.
 */
export function queueName({options}: Build, hash = ''): string {
  return `intlLockstep_${checksum((packageOf(options.root).name ?? '') + hash).slice(0, 6)}`
}

/** An expression for the array to which chunks push their `Registration`. */
export function globalArray(name: string): string {
  return `(globalThis.${name}||(globalThis.${name}=[]))`
}

/**
 * An expression that stands in for that array, where the build's components may render under the
 * provider of another. That one may want any locale, and gets the nearest that this build has.
 */
export function guestQueue(name: string, locales: string[], defaultLocale: string): string {
  const nearest =
    `function(l){while(l&&${JSON.stringify(locales)}.indexOf(l)<0)l=l.replace(/-?[^-]*$/,"");` +
    `return l||"${defaultLocale}"}`
  const asGuest = `function(r){return[function(n){return r[0](n.replace(/[^.]+/,${nearest}))},r[1],(r[2]||r[1])+"@${name}"]}`
  return (
    `{push:function(){var q=${globalArray(name)},g=${globalArray(GUESTS)};` +
    `return Promise.all([q.push.apply(q,arguments),g.push.apply(g,[].map.call(arguments,${asGuest}))])}}`
  )
}

/** An expression for a function that gives the content of a catalog by its locale or its file's name. */
export function textsCode({whole}: {whole: Catalogs | undefined}): string {
  const texts = Object.fromEntries(whole?.files.map(({locale, text}) => [locale, text]) ?? [])
  // Parsed on demand. With no `<`, the code can stand in a script element.
  const table = JSON.stringify(texts).replaceAll('<', '\\u003c')
  return `function(n){return JSON.parse(${table}[n.split(".")[0]]||"{}")}`
}

function describeBuild(build: Build): BuildInfo {
  const {options, locale} = build
  if (locale) {
    const {catalogs} = build
    const messages = catalogOf(catalogs, locale, alwaysIncluded(catalogs.ids, options))
    // react-intl formats an inlined text by the rules of `defaultLocale`.
    return {locales: [locale], initial: {locale, defaultLocale: locale, messages}}
  }
  const defaultLocale = localeOfOption(options.defaultLocale)
  const initial = {locale: defaultLocale, defaultLocale, messages: {}}
  return options.split
    ? {
        locales: build.catalogs.locales,
        initial,
        split: true,
        lacksTexts: options.removeDefaultMessage
      }
    : {locales: [defaultLocale], initial}
}

export interface RuntimeSettings {
  isDevelopment?: boolean
  /** An expression for the queue, where the host has a better place for it than a global. */
  queue?: string
}

export function runtimeCode(build: Build, settings: RuntimeSettings = {}): string {
  const {isDevelopment, queue = `globalThis.${queueName(build)}`} = settings
  const info = describeBuild(build)
  const code = info.split
    ? `, queue: ${queue}${isDevelopment ? `, reportMiss: ${REPORT_MISS}` : ''}`
    : ''
  const object = `${valueCode(info as unknown as JsonValue).slice(0, -1)}${code}}`
  const unsplit = info.split ? '' : ', __LOCKSTEP_UNSPLIT__ = true'
  return `const __LOCKSTEP_BUILD__ = ${object}${unsplit};\n${readFileSync(RUNTIME_FILE, 'utf8')}`
}
