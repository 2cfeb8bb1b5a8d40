// Compiles whole locales: every id that the sources use, and no other.
import type {Diagnostic} from '../../diagnostics/diagnostic'
import {checkInventory} from '../audit/check-inventory'
import {type CheckCode, levelOf} from '../checks/severity'
import {parentLocales} from '../locale'
import {type CompiledForm, createCompiledPrinter} from './print-compiled'
import type {Inventory} from '../read/inventory'
import {createResolver} from '../gaps/resolve-messages'

export interface Compilation {
  /** What stops a translation from being shipped, and what the `checks` option makes an error. */
  diagnostics: Diagnostic[]
  /** How many translations no source uses. */
  unused: number
  print: (locale: string) => Buffer
}

const ALWAYS_RUN: CheckCode[] = [
  'invalid-icu',
  'unknown-argument',
  'unverified-argument',
  'too-large',
  'fallback-plural'
]

export function compileInventory(
  inventory: Inventory,
  locales: string[],
  form: CompiledForm
): Compilation {
  const {parents, options, used} = inventory
  for (const locale of locales)
    if (!parents.has(locale)) parents.set(locale, parentLocales(locale, inventory.locales))
  const [resolve, print] = [createResolver(inventory), createCompiledPrinter(form)]
  const {diagnostics, coverage} = checkInventory(inventory, {
    resolve,
    locales: [...new Set(locales.flatMap(locale => [locale, ...parents.get(locale)!]))],
    runs: code => ALWAYS_RUN.includes(code) || levelOf(code, options.checks) === 'error'
  })
  return {
    diagnostics,
    unused: coverage.reduce((sum, {unused}) => sum + unused, 0),
    print: locale => print(used.keys(), resolve(locale).messageOf)
  }
}
