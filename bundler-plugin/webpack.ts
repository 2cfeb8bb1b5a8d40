// `intl-lockstep/webpack` and `intl-lockstep/rspack`
import type {Options} from '../shared/project/options'
import {applyPlugin} from './webpack-plugin'
import type {Compiler} from './webpack-types'

export default function lockstep(options?: Options): {apply(compiler: unknown): void} {
  return {apply: compiler => applyPlugin(compiler as Compiler, options)}
}
