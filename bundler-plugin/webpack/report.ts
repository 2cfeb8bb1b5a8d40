// Diagnostics as the errors and warnings of webpack and Rspack.
import type {Build} from '../../shared/build/build'
import {PLUGIN_NAME} from '../../shared/build/modules'
import {type Diagnostic, isError} from '../../shared/diagnostics/diagnostic'
import {formatDiagnostics} from '../../shared/report/format-diagnostic'
import {createNewsFilter} from '../../shared/report/news-filter'
import type {Compilation, Compiler} from './types'

/** `ofCatalogs` are those of the diagnostics that are about translations or their size. */
export type Report = (
  compilation: Compilation,
  diagnostics: Diagnostic[],
  ofCatalogs: Diagnostic[]
) => void

export function problemOf(compiler: Compiler, text: string): Error {
  return new compiler.webpack.WebpackError(`[${PLUGIN_NAME}] ${text}`)
}

/**
 * A dev server covers the page for any warning, and each new message lacks its translations. So in
 * development, warnings about catalogs go to the log, each once.
 */
export function createReport(compiler: Compiler, build: Build): Report {
  const newOf = createNewsFilter((text: string) => text)
  return (compilation, diagnostics, ofCatalogs) => {
    const quiet = new Set(compiler.options.mode === 'development' ? ofCatalogs : [])
    const forLog: string[] = []
    for (const each of diagnostics) {
      const text = formatDiagnostics([each], build.options.root)
      if (isError(each)) compilation.errors.push(problemOf(compiler, text))
      else if (quiet.has(each)) forLog.push(text)
      else compilation.warnings.push(problemOf(compiler, text))
    }
    for (const text of newOf(forLog)) compiler.getInfrastructureLogger(PLUGIN_NAME).warn(text)
  }
}
