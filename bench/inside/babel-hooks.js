// Sums the time inside one plugin's `pre`, visitors and `post`, over all sources.
import {readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {join} from 'node:path'

const [babelFolder, pluginName, listFile] = process.argv.slice(2)
const require = createRequire(join(babelFolder, '_'))
const {transformSync} = require('@babel/core')
const {default: createPlugin} = require(pluginName)
console.warn = () => {}

let ms = 0
const timed = hook =>
  hook &&
  function (...args) {
    const start = performance.now()
    try {
      return hook.apply(this, args)
    } finally {
      ms += performance.now() - start
    }
  }
const plugin = (...args) => {
  const {pre, post, ...rest} = createPlugin(...args)
  return {...rest, pre: timed(pre), post: timed(post)}
}
const plugins = [[plugin, {ast: true, throws: false}]]
const wrapPluginVisitorMethod = (key, type, hook) =>
  key.startsWith('internal') ? hook : timed(hook)

let compiled = 0
for (const filename of JSON.parse(readFileSync(listFile, 'utf8'))) {
  const syntax = filename.endsWith('.ts')
    ? ['typescript']
    : filename.endsWith('.tsx')
      ? ['typescript', 'jsx']
      : ['jsx']
  const settings = {
    filename,
    plugins,
    wrapPluginVisitorMethod,
    parserOpts: {plugins: [...syntax, 'exportDefaultFrom']},
    compact: true
  }
  const {code} = transformSync(readFileSync(filename, 'utf8'), {
    ...settings,
    babelrc: false,
    configFile: false
  })
  compiled += code.match(/defaultMessage\W+\[\{"?type/g)?.length ?? 0
}
console.log(JSON.stringify({ms, compiled}))
