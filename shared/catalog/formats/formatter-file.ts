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

  async function convert(messages: unknown): Promise<object> {
    const result: unknown = await formatter[method](messages)
    if (typeof result === 'object' && result !== null) return result
    throw new Error(`\`${method}\` returned ${quote(result)}, not an object.`)
  }

  return {
    convert: messages => convert(messages).catch(fail),
    compareMessages: formatter.compareMessages
  }
}
