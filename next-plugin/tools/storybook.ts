// @storybook/nextjs loads next.config but never calls its `webpack`, so our loader goes in here.
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import {webpackRule} from '../loader-engine'
import {versionCache, type WebpackConfig} from '../next-config'
import {loaded} from './loaded'

interface StorybookConfig {
  webpackFinal?(config: WebpackConfig, context: unknown): WebpackConfig | Promise<WebpackConfig>
}

function addLoader(webpack: WebpackConfig): void {
  if (!loaded.app) {
    throw new LockstepError(
      'withLockstepStorybook needs @storybook/nextjs, and a next.config that calls withLockstep.\n' +
        "If Storybook does not find that file, set the framework's option `nextConfigPath`."
    )
  }
  const {engine, options, config} = loaded.app
  // Storybook does run `experimental.swcPlugins`.
  if (engine === 'wasm') return
  // A story has no catalog to stand in for a text.
  webpack.module.rules.push(webpackRule({...options, removeDefaultMessage: false}, config))
  versionCache(webpack, options.$next.key)
}

export function withWebpackFinal(config: StorybookConfig): StorybookConfig {
  return {
    ...config,
    async webpackFinal(given, context) {
      const webpack = config.webpackFinal ? await config.webpackFinal(given, context) : given
      addLoader(webpack)
      return webpack
    }
  }
}
