import type {LoaderOptions} from '../loader-engine'
import type {NextConfig} from '../next-config'

interface App {
  engine: 'loader' | 'wasm'
  options: LoaderOptions
  config: NextConfig
}

/** What `withLockstep` was given, once Jest or Storybook has loaded next.config in this process. */
export const loaded: {app?: App} = {}
