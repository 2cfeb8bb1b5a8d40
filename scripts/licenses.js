import {readdirSync, readFileSync, writeFileSync} from 'node:fs'

/** Gathers the licence of each package that the build copied into dist/. */
export function writeLicenses(metafiles) {
  const inputs = metafiles.flatMap(({outputs}) =>
    Object.values(outputs).flatMap(output => Object.keys(output.inputs))
  )
  const folders = new Set(
    inputs.flatMap(input => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [])
  )
  const notices = [...folders].sort().map(folder => {
    const {name, version} = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
    const file = readdirSync(folder).find(each => /^licen[cs]e/i.test(each))
    if (!file) throw new Error(`${name} is bundled and has no licence file. Make it a dependency.`)
    return `## ${name} ${version}\n\n${readFileSync(`${folder}/${file}`, 'utf8').trim()}\n`
  })
  writeFileSync(
    'dist/THIRD-PARTY-LICENSES.md',
    `# Code bundled into this package\n\n${notices.join('\n')}`
  )
}
