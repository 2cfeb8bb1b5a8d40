// Loads a formatter file written for @formatjs/cli.
import {existsSync} from 'node:fs'
import {resolve} from 'node:path'
import {pathToFileURL} from 'node:url'
import {quote} from '../../diagnostics/diagnostic'
import {LockstepError, messageOf} from '../../diagnostics/lockstep-error'
import type {CompareMembers} from './json/print-json'

export interface Formatter {
  /** Its `format` or its `compile`, whichever was asked for. */
  convert: (messages: unknown) => Promise<object>
  compareMessages?: CompareMembers
  /** Its own way from the result of `format` to a file's text, and from a file's text to `compile`. */
  serialize?: (formatted: unknown) => Promise<string>
  deserialize?: (text: string) => Promise<unknown>
}

export async function loadFormatter(
  name: string,
  method: 'format' | 'compile',
  builtIn: string[]
): Promise<Formatter> {
  if (!existsSync(name)) {
    throw new LockstepError(
      `--format ${quote(name)} is neither a format nor a file.\nUse one of ${builtIn.join(', ')}, or the path of a formatter file.`
    )
  }
  const fail = (cause: unknown): never => {
    throw new LockstepError(`The formatter ${name} failed: ${messageOf(cause)}`, {cause})
  }
  const loaded = await import(pathToFileURL(resolve(name)).href).catch(fail)
  const formatter = method in loaded ? loaded : loaded.default
  if (typeof formatter?.[method] !== 'function')
    throw new LockstepError(`The formatter ${name} exports no function \`${method}\`.\nAdd one.`)

  const isObject = (result: unknown): boolean => typeof result === 'object' && result !== null

  function checked<Result>(
    name: string,
    expected: string,
    accepts: (result: unknown) => boolean
  ): (given: unknown) => Promise<Result> {
    const call = async (given: unknown): Promise<Result> => {
      const result: unknown = await formatter[name](given)
      if (accepts(result)) return result as Result
      throw new Error(`\`${name}\` returned ${quote(result)}, not ${expected}.`)
    }
    return given => call(given).catch(fail)
  }
  const {serialize, deserialize, compareMessages} = formatter
  return {
    // What goes on to `serialize` may be of any kind.
    convert: checked(
      method,
      'an object',
      result => isObject(result) || (method === 'format' && serialize)
    ),
    compareMessages,
    serialize: serialize && checked('serialize', 'a string', result => typeof result === 'string'),
    deserialize: deserialize && checked('deserialize', 'a value', result => result !== undefined)
  }
}
