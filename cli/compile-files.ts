// What `compile` with files and `compile-folder` share.
import {asWarning} from '../shared/catalog/checks/severity'
import {compileFiles, type FileSettings} from '../shared/catalog/compile/compile-files'
import {type CompiledForm, createCompiledPrinter} from '../shared/catalog/compile/print-compiled'
import {createSpool} from '../shared/catalog/compile/spool'
import {applyChecks} from '../shared/diagnostics/codes'
import type {Diagnostic} from '../shared/diagnostics/diagnostic'
import {optionsFrom} from './flags'
import {openOutputs} from './outputs'
import {progress, report} from './terminal'

export interface CompileFlags extends CompiledForm, FileSettings {
  skipErrors?: boolean
}

/** Reports the diagnostics, and tells whether the run must stop. */
export function reportCompilation(
  diagnostics: Diagnostic[],
  root: string,
  {skipErrors}: CompileFlags
): boolean {
  // A pattern that matches nothing is a mistake in the command, not in a translation.
  const lower = (each: Diagnostic): Diagnostic =>
    skipErrors && each.code !== 'no-files' ? asWarning(each) : each
  return report(diagnostics.map(lower), root)
}

/** Writes all outputs or none. One with no `outFile` goes to standard output. */
export async function compileEach(
  jobs: {inputs: string[]; outFile?: string}[],
  flags: CompileFlags,
  folder?: string
): Promise<void> {
  const options = optionsFrom({})
  const emit = openOutputs(
    jobs.map(job => job.outFile),
    options,
    {inputs: jobs.flatMap(job => job.inputs), folder}
  )
  const [print, onProgress] = [createCompiledPrinter(flags), progress('Compiling')]
  const keep = createSpool()
  const results = []
  for (const {inputs} of jobs) {
    const {messages, diagnostics} = await compileFiles(inputs, flags, options)
    results.push({
      output: keep(print([...messages.keys()].sort(), id => messages.get(id))),
      diagnostics
    })
    onProgress?.(results.length, jobs.length)
  }
  if (
    reportCompilation(
      applyChecks(
        results.flatMap(result => result.diagnostics),
        options.checks
      ),
      options.root,
      flags
    )
  )
    return
  results.forEach(({output}, index) => emit(output(), index))
}
