// Builds dist/. Each entry point is one CommonJS file, which loads fastest and in every host,
// with a thin ES module in front of it.
import {createHash} from 'node:crypto'
import {existsSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {build} from 'esbuild'
import {writeTypes} from './build-types.js'
import {ENTRIES} from './entries.js'
import {writeLicenses} from './licenses.js'

process.chdir(join(import.meta.dirname, '..'))
const manifest = JSON.parse(readFileSync('package.json', 'utf8'))

function hashSources() {
  const hash = createHash('sha256').update(readFileSync('package.json'))
  const {include} = JSON.parse(readFileSync('tsconfig.json', 'utf8'))
  const filesIn = path =>
    path.endsWith('.ts')
      ? [path]
      : readdirSync(path, {recursive: true}).map(name => join(path, name))
  const files = include.filter(existsSync).flatMap(filesIn)
  for (const file of files.filter(name => name.endsWith('.ts')).sort())
    hash.update(readFileSync(file))
  return hash.digest('hex').slice(0, 12)
}

/** Of @formatjs/ts-transformer we use two small functions. Its imports would load TypeScript. */
const dropUnusedImports = {
  name: 'drop-unused-imports',
  setup(bundler) {
    bundler.onResolve({filter: /^(typescript|json-stable-stringify)$/}, ({path}) => ({
      path,
      namespace: 'unused',
      sideEffects: false
    }))
    bundler.onLoad({filter: /./, namespace: 'unused'}, () => ({contents: 'export default {}'}))
  }
}

const common = {
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20.19',
  metafile: true,
  logLevel: 'warning',
  external: Object.keys({...manifest.dependencies, ...manifest.peerDependencies}),
  define: {
    __VERSION__: JSON.stringify(manifest.version),
    __BUILD_ID__: JSON.stringify(`${manifest.version}+${hashSources()}`)
  },
  plugins: [dropUnusedImports]
}

async function buildEntry([name, {source, named, isDefault, module, alsoDefault}]) {
  const footer = isDefault
    ? {js: 'module.exports = module.exports.default;\nmodule.exports.default = module.exports;'}
    : {}
  const {metafile} = await build({
    ...common,
    entryPoints: [source],
    outfile: `dist/${name}.cjs`,
    footer
  })
  const exported = isDefault
    ? 'export default entry'
    : `export const {${named?.join(', ')}} = entry${alsoDefault ? '\nexport default entry.default' : ''}`
  if (module) {
    const outfile = `dist/${name}.mjs`
    await build({...common, ...module, format: 'esm', entryPoints: [source], outfile})
  } else if (named || isDefault)
    writeFileSync(`dist/${name}.mjs`, `import entry from './${name}.cjs'\n${exported}\n`)
  return metafile
}

rmSync('dist', {recursive: true, force: true})
writeLicenses(await Promise.all(Object.entries(ENTRIES).map(buildEntry)))
if (!process.argv.includes('--no-types')) writeTypes(ENTRIES)
