import {execFileSync} from 'node:child_process'
import {readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {dirname, join} from 'node:path'

function addWithImports(file, reached) {
  if (reached.has(file)) return
  reached.add(file)
  for (const [, path] of readFileSync(file, 'utf8').matchAll(
    /(?:from |import\()['"](\.[^'"]*)['"]/g
  )) {
    addWithImports(join(dirname(file), `${path}.d.ts`), reached)
  }
}

/** Writes the declarations that the entry points need, for both `import` and `require`. */
export function writeTypes(entries) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  const flags = '--noEmit false --declaration --emitDeclarationOnly --noCheck --outDir dist/types'
  execFileSync(process.execPath, [tsc, ...flags.split(' ')], {stdio: 'inherit'})

  const reached = new Set()
  for (const [name, {source, named, isDefault}] of Object.entries(entries)) {
    if (!named && !isDefault) continue
    addWithImports(join('dist/types', source.replace(/\.ts$/, '.d.ts')), reached)
    const types = `./types/${source.replace(/\.ts$/, '.js')}`
    const forRequire = isDefault
      ? `import entry from '${types}'\nexport = entry`
      : `export * from '${types}'`
    const forImport = isDefault
      ? `import entry from './${name}.cjs'\nexport default entry`
      : forRequire
    writeFileSync(`dist/${name}.d.cts`, `${forRequire}\n`)
    writeFileSync(`dist/${name}.d.mts`, `${forImport}\n`)
  }
  for (const name of readdirSync('dist/types', {recursive: true})) {
    const file = join('dist/types', name)
    if (name.endsWith('.d.ts') && !reached.has(file)) rmSync(file)
  }
  writeFileSync('dist/types/package.json', '{"type": "commonjs"}\n')
}
