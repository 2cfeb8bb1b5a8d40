import assert from 'node:assert'
import {cpSync, readFileSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import {cachedFolder} from '../test/support/downloads.js'
import {writeFiles} from '../test/support/files.js'
import {CLI} from './commands.js'
import {describe, inTurn, timeProcess} from './measure.js'
import {LOCALES} from './translated-app.js'

const WORDS = (
  'account add address after all answer archive before book can cancel card cart change check choose close code ' +
  'comment confirm copy could create date delete done draft edit email empty enter error every export file filter ' +
  'find folder for from group help hide image import invite item key language link list load message more move ' +
  'name new next not note now open order page password pay people please post price print read remove report ' +
  'reset save search send share show sign start task team the this time title to try update upload user view with your'
).split(' ')
const PER_FILE = 100

/** Seeded sentences of 3 to 12 words from a small vocabulary, which is the hard case for an index. */
function sentences(count) {
  let state = 1
  const below = limit => (state = (state * 48271) % 2147483647) % limit
  const all = new Set()
  while (all.size < count)
    all.add(Array.from({length: 3 + below(10)}, () => WORDS[below(WORDS.length)]).join(' '))
  return [...all]
}

function sourcesOf(descriptors) {
  const files = {}
  descriptors.forEach((descriptor, index) => {
    const name = `src/${Math.floor(index / PER_FILE)}.js`
    files[name] = `${files[name] ?? ''}intl.formatMessage(${JSON.stringify(descriptor)})\n`
  })
  return files
}

const PROJECT = {
  'package.json': {private: true},
  'intl-lockstep.config.json': {include: 'src', translations: 'lang/[locale].json'}
}

/** Each run starts from the translations in `start`. */
function timeUpdate(cwd, ...flags) {
  for (const name of ['lang', 'todo']) rmSync(join(cwd, name), {recursive: true, force: true})
  cpSync(join(cwd, 'start'), join(cwd, 'lang'), {recursive: true})
  return timeProcess([CLI, 'update', ...flags], {cwd})
}

/** A project whose texts were all translated, and then all edited. */
function editedTexts(count) {
  return cachedFolder(`bench-update-edited-${count}`, cwd => {
    const texts = sentences(count)
    writeFiles(cwd, {...PROJECT, ...sourcesOf(texts.map(defaultMessage => ({defaultMessage})))})
    const extracted = timeProcess([CLI, 'extract', '--format', 'simple'], {cwd}).stdout
    const german = Object.entries(JSON.parse(extracted)).map(([id, text]) => [id, `de: ${text}`])
    writeFiles(cwd, {'lang/de.json': Object.fromEntries(german)})
    timeProcess([CLI, 'update'], {cwd})
    cpSync(join(cwd, 'lang'), join(cwd, 'start'), {recursive: true})
    writeFiles(cwd, sourcesOf(texts.map(text => ({defaultMessage: `${text.replace(' ', 's ')}!`}))))
  })
}

export function offers() {
  const handOff = count => () => {
    const cwd = editedTexts(count)
    const result = timeUpdate(cwd, '--todo', 'todo')
    const tasks = Object.values(JSON.parse(readFileSync(join(cwd, 'todo/de.json'), 'utf8')))
    assert.equal(tasks.filter(task => task.previous).length, count, 'each text got an offer')
    return result
  }
  const {small, large} = inTurn({small: handOff(1000), large: handOff(10_000)})
  console.log('\nupdate --todo, after each text was edited')
  console.log(`  1,000 texts: ${describe(small)}\n  10,000 texts: ${describe(large)}`)
  console.log(`  ratio: ${(large.ms / small.ms).toFixed(1)}`)
}

export function updateMemory() {
  const [count, fresh] = [50_000, 500]
  const cwd = cachedFolder(`bench-update-${count}`, folder => {
    const messages = sentences(count + fresh).map((text, index) => ({
      id: `app.message${index}`,
      defaultMessage: text
    }))
    writeFiles(folder, {...PROJECT, ...sourcesOf(messages.slice(fresh))})
    for (const locale of LOCALES) {
      const texts = messages
        .slice(0, count)
        .map(each => [each.id, `${locale}: ${each.defaultMessage}`])
      writeFiles(folder, {[`start/${locale}.json`]: Object.fromEntries(texts)})
    }
  })
  const {ours} = inTurn({ours: () => timeUpdate(cwd, '--prune', '--todo', 'todo')}, 1)
  const done = ours.stdout.match(/: 500 added, 500 to translate, 500 pruned/g)
  assert.equal(done.length, LOCALES.length, 'each locale was updated')
  console.log(`\nupdate --prune --todo, 50,000 messages in ${LOCALES.length} locales, 500 replaced`)
  console.log(`  ours: ${describe(ours)}`)
}
