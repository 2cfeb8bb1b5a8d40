// `intl-lockstep/webpack` and `intl-lockstep/rspack`
import type {Options} from '../../shared/config/options'
import {applyPlugin} from './plugin'
import type {Compiler} from './types'

export default function lockstep(options?: Options): {apply(compiler: unknown): void} {
  return {apply: compiler => applyPlugin(compiler as Compiler, options)}
}
