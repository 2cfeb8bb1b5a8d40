// Compiles messages, then hands the code to Next's own Jest transformer.
import {createRequire} from 'node:module'
import {isError} from '../../shared/diagnostics/diagnostic'
import {sourceName} from '../../shared/files/paths'
import {reportOrThrow} from '../../shared/report/report'
import {resolveOptions} from '../../shared/config/resolve-options'
import {compileSource} from '../../shared/source/compile-source'
import type {TransformerOptions} from './jest'

interface Transformer {
  process(code: string, filename: string, jestOptions: unknown): unknown
}

function createTransformer({lockstep, next}: TransformerOptions): Transformer {
  const {$next, ...inline} = lockstep
  const options = resolveOptions(inline, {root: $next.folder})
  const inner: Transformer = createRequire(__filename)(next[0]).createTransformer(next[1])
  return {
    process(source, filename, jestOptions) {
      const file = sourceName(filename, options.root)
      const {code, found, createMap} = compileSource({
        code: source,
        file,
        options,
        compilesOnly: true
      })
      reportOrThrow(found.diagnostics.filter(isError), options.root)
      if (!createMap) return inner.process(source, filename, jestOptions)
      // SWC chains its own map to one that it finds in the code.
      const map = Buffer.from(JSON.stringify(createMap(filename))).toString('base64')
      return inner.process(
        `${code}\n//# sourceMappingURL=data:application/json;base64,${map}`,
        filename,
        jestOptions
      )
    }
  }
}

// Jest takes the default export of a module that was compiled from ESM.
export default {createTransformer}
