// Where results go, and the flags that say so.
import {resolve} from 'node:path'
import {type Command, Option} from 'commander'
import {EXTRACTION_FORMATS} from '../shared/catalog/formats/print-extraction'
import {PSEUDO_LOCALES} from '../shared/catalog/compile/pseudo-locales'
import {guardOutputs, type OutputRules} from '../shared/catalog/write/guard-outputs'
import type {ResolvedOptions} from '../shared/config/options'
import {writeAtomically} from '../shared/files/write-atomically'

export interface ExtractionFlags {
  format?: string
  outFile?: string
}

export function withExtractionFlags(command: Command): Command {
  return command
    .option('--out-file <path>', 'write to this file, not to standard output')
    .option('--format <name-or-path>', `${EXTRACTION_FORMATS.join(', ')}, or a formatter file`)
}

export function withCompileFlags(command: Command): Command {
  return command
    .option('--ast', 'write parsed messages, not strings')
    .option('--skip-errors', 'report a broken translation, and go on without it')
    .addOption(
      new Option('--pseudo-locale <name>', 'make this pseudo-locale; implies --ast').choices(
        Object.keys(PSEUDO_LOCALES)
      )
    )
    .option('--format <name-or-path>', "the files' shape, or a formatter file (default: detected)")
    .option('--ignore-tag', 'take tags in the files for text')
}

/**
 * Refuses outputs that would harm a file, before any work is done, and gives the function that
 * writes the one at an index. One with no path goes to standard output.
 */
export function openOutputs(
  paths: (string | undefined)[],
  options: ResolvedOptions,
  rules?: OutputRules
): (content: string | Buffer, index?: number) => void {
  guardOutputs(
    paths.filter(path => path !== undefined),
    options,
    rules
  )
  return (content, index = 0) => {
    const path = paths[index]
    if (path === undefined) process.stdout.write(content)
    else writeAtomically(resolve(path), content)
  }
}
