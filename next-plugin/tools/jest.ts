// `next/jest` runs SWC without loaders, so our transformer goes in front of Next's.
import {join} from 'node:path'
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import {type LoaderOptions, withoutFunctions} from '../loader-engine'
import {loaded} from './loaded'

export interface TransformerOptions {
  lockstep: LoaderOptions
  /** Next's transformer and its options. */
  next: [path: string, options: unknown]
}

const NEXT_TRANSFORMER = /[\\/]next[\\/]dist[\\/]build[\\/]swc[\\/]jest-transformer(\.js)?$/

export function withTransformer<Config extends object>(config: Config): Config {
  if (loaded.app?.engine === 'wasm') return config
  const entries = Object.entries((config as {transform?: Record<string, unknown>}).transform ?? {})
  const isNexts = (entry: unknown): entry is TransformerOptions['next'] =>
    Array.isArray(entry) && NEXT_TRANSFORMER.test(entry[0])
  if (!loaded.app || !entries.some(([, entry]) => isNexts(entry))) {
    throw new LockstepError(
      'withLockstepJest needs a config from next/jest, for a next.config that calls withLockstep.\n' +
        "Write withLockstepJest(nextJest({dir: './'})(config))."
    )
  }
  const lockstep = withoutFunctions(loaded.app.options, 'Jest')
  const ours = (next: TransformerOptions['next']): unknown => [
    join(__dirname, 'jest-transformer.cjs'),
    {lockstep, next}
  ]
  return {
    ...config,
    transform: Object.fromEntries(
      entries.map(([files, entry]) => [files, isNexts(entry) ? ours(entry) : entry])
    )
  }
}
