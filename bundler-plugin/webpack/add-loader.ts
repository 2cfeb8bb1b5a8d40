// Puts our loader on every module that is a source.
import {join} from 'node:path'
import type {Build} from '../../shared/build/build'
import {PLUGIN_NAME, reachesPackages} from '../../shared/build/modules'
import type {Options} from '../../shared/config/options'
import {IN_NODE_MODULES} from '../../shared/files/packages'
import {SCRIPT_FILE, SOURCE_FILE} from '../../shared/source/kinds'
import {RUNTIME_FILE} from '../split/runtime-module'
import {VIRTUAL} from './module-files'
import type {Compiler} from './types'

const LOADER = join(__dirname, 'webpack-loader.cjs')
/** A request whose loaders start like this switches the rules off, and ours with them. */
const WITHOUT_RULES = /(?:^|!=!)[!-]!/

export interface LoaderOptions {
  /** A function, so that it is left out where the options travel as JSON. */
  build?: () => Build
  isCacheStored: boolean
  /** The config files that a module depends on. */
  configs: {present: string[]; absent: string[]}
  inWorker: {given: Options; root: string; outputs: string[]; hasIdFunction: boolean; run: number}
}

/** Ours runs last here, since the request's own loaders may want the file as it is written. */
function addToRequest(data: {request: string}): void {
  const name = data.request.replace(/^.*!/, '').replace(/\?.*|#[^\\/]*$/, '')
  const mayBeScript = SCRIPT_FILE.test(name) || !/\.\w+$/.test(name)
  if (mayBeScript && !data.request.includes(`??${PLUGIN_NAME}`))
    data.request = data.request.replace(
      WITHOUT_RULES,
      start => `${start}${LOADER}??${PLUGIN_NAME}!`
    )
}

export function addLoader(compiler: Compiler, build: Build, options: LoaderOptions): void {
  const use = [{loader: LOADER, ident: PLUGIN_NAME, options}]
  const {root, include} = build.options
  const readsPackages =
    reachesPackages(build.options) || [root, ...include].some(each => each.includes('node_modules'))
  const sources = readsPackages ? SOURCE_FILE : {and: [SOURCE_FILE], not: [IN_NODE_MODULES]}
  // The last rule's loader runs first, and so sees the text as it was written.
  const test = [sources, RUNTIME_FILE, VIRTUAL]
  compiler.options.module.rules.push({enforce: 'pre', test, use})
  new compiler.webpack.NormalModuleReplacementPlugin(WITHOUT_RULES, addToRequest).apply(compiler)
}
