// The runtime as a bundle gets it: the package's own file, under a line that describes the build.
import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import type {BuildInfo} from '../../runtime/protocol'
import {localeOfOption} from '../../shared/catalog/locale'
import {alwaysIncluded} from '../../shared/catalog/compile/ship'
import type {JsonValue} from '../../shared/message/descriptor'
import {checksum} from '../../shared/files/cache-file'
import {packageOf} from '../../shared/files/packages'
import {valueCode} from '../../shared/source/value-code'
import {catalogOf} from './chunk-catalogs'
import type {Build} from '../../shared/build/build'

export const RUNTIME_NAME = 'intl-lockstep/runtime'
export const RUNTIME_FILE = join(__dirname, 'runtime.mjs')

/** Named after the app's package, so that two apps on a page keep their messages apart. */
function queueName({options}: Build): string {
  return `intlLockstep_${checksum(packageOf(options.root).name ?? '').slice(0, 6)}`
}

/** An expression for the array to which chunks push their `Registration`. */
export function queueCode(build: Build): string {
  const queue = `globalThis.${queueName(build)}`
  return `(${queue}||(${queue}=[]))`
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
    ? {locales: build.catalogs.locales, initial, queue: queueName(build)}
    : {locales: [defaultLocale], initial}
}

export function runtimeCode(build: Build): string {
  const info = valueCode(describeBuild(build) as unknown as JsonValue)
  return `const __LOCKSTEP_BUILD__ = ${info};\n${readFileSync(RUNTIME_FILE, 'utf8')}`
}
