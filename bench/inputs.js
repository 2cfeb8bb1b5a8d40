import {readdirSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {cachedFolder, volto} from '../test/support/downloads.js'
import {writeFiles} from '../test/support/files.js'

export const SOURCE_GLOB = 'src/**/*.{js,jsx,ts,tsx}'

export function sourcesIn(root) {
  const names = readdirSync(join(root, 'src'), {recursive: true}).sort()
  return names
    .filter(name => /\.[jt]sx?$/.test(name) && !name.endsWith('.d.ts'))
    .map(name => join(root, 'src', name))
}

/** Copies of Volto's sources. Each has its own ids and texts. */
export function voltoCopies(count) {
  return cachedFolder(`bench-volto-${count}`, folder => {
    writeFiles(folder, {'package.json': {private: true}})
    for (const path of sourcesIn(volto())) {
      const code = readFileSync(path, 'utf8')
      const hasMessages = code.includes('defaultMessage')
      for (let copy = 0; copy < count; copy++) {
        const distinct = hasMessages
          ? code.replace(/\b(id|defaultMessage)(:\s*|=)(['"])/g, `$1$2$3c${copy} `)
          : code
        writeFiles(folder, {
          [`src/copy${copy}${path.slice(join(volto(), 'src').length)}`]: distinct
        })
      }
    }
  })
}

export function oneLargeFile(count) {
  const entry = index =>
    `  m${index}: {defaultMessage: 'Text ${index} for {name}?', description: 'Note ${index}'},`
  const code = `defineMessages({\n${Array.from({length: count}, (_, index) => entry(index)).join('\n')}\n})\n`
  return cachedFolder(`bench-one-file-${count}`, folder =>
    writeFiles(folder, {'src/messages.js': code})
  )
}
