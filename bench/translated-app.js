// Apps in many locales, whose faults are known.
import {cpSync} from 'node:fs'
import {join} from 'node:path'
import {parse} from '@formatjs/icu-messageformat-parser'
import {cachedFolder} from '../test/support/downloads.js'
import {writeFiles} from '../test/support/files.js'
import {FORMATJS} from './commands.js'
import {SOURCE_GLOB, voltoCopies} from './inputs.js'
import {timeProcess} from './measure.js'

export const LOCALES =
  'af ar bg bn ca cs da de el es et eu fa fi fr gl he hi hr hu id is it ja ko lt lv ms nb nl pl pt ro ru sk sl sv th tr uk'.split(
    ' '
  )
const PER_COMPONENT = 5
const FILLER = {ar: 'نص', bg: 'текст', ja: '文章', ru: 'текст', th: 'ข้อความ', uk: 'текст'}

const idOf = index => `app.section${Math.floor(index / 100)}.message${index}`

/** Of twenty texts, fourteen are plain, four have an argument, one a tag and one a plural. */
function textOf(index, locale) {
  const words = `${locale === 'en' ? 'Text' : `${locale} ${FILLER[locale] ?? 'téxt'}`} ${index} of the order page`
  const kind = index % 20
  if (kind < 14) return words
  if (kind < 18) return `${words} for {name}`
  if (kind < 19) return `${words}, <b>{name}</b>`
  const {pluralCategories} = new Intl.PluralRules(locale).resolvedOptions()
  return `${words}: {count, plural, ${pluralCategories.map(each => `${each} {# ${each}}`).join(' ')}}`
}

function componentOf(indexes) {
  const definition = index =>
    `  m${index}: {\n    id: '${idOf(index)}',\n    defaultMessage: '${textOf(index, 'en')}'\n  },\n`
  const row =
    index => `      <li className={open ? 'row open' : 'row'} onClick={() => onPick(items[${index % 7}])}>
        <span title={name}>{intl.formatMessage(messages.m${index}, {name, count: items.length, b})}</span>
      </li>\n`
  return `import {useEffect, useState} from 'react'
import {defineMessages, useIntl} from 'react-intl'

const messages = defineMessages({\n${indexes.map(definition).join('')}})

export default function Part({name, items, onPick}) {
  const intl = useIntl()
  const [open, setOpen] = useState(false)
  const b = parts => <strong>{parts}</strong>
  useEffect(() => setOpen(items.some(item => item.isNew)), [items])
  return (\n    <ul>\n${indexes.map(row).join('')}    </ul>\n  )
}
`
}

const PRINTERS = {
  json: entries => Object.fromEntries(entries),
  yaml: entries => entries.map(([id, text]) => `${id}: ${JSON.stringify(text)}\n`).join(''),
  po: entries => entries.map(([id, text]) => `msgid "${id}"\nmsgstr "${text}"\n`).join('\n')
}

/** Little code and many texts. Each locale lacks one text in fifty, and leaves the argument out of one. */
export function translatedApp(count, {locales = LOCALES, format = 'json'} = {}) {
  return cachedFolder(`bench-app-${count}-${locales.length}-${format}`, folder => {
    const indexes = [...Array(count).keys()]
    writeFiles(folder, {
      'package.json': {private: true},
      'intl-lockstep.config.json': {include: 'src', translations: `lang/[locale].${format}`}
    })
    for (let first = 0; first < count; first += PER_COMPONENT) {
      const name = `src/section${Math.floor(first / 100)}/Part${first}.jsx`
      writeFiles(folder, {[name]: componentOf(indexes.slice(first, first + PER_COMPONENT))})
    }
    for (const locale of locales) {
      const entries = indexes
        .filter(index => index % 50 !== 1)
        .map(index => [idOf(index), index === 19 ? locale : textOf(index, locale)])
      writeFiles(folder, {[`lang/${locale}.${format}`]: PRINTERS[format](entries)})
    }
  })
}

/** The last line of `check`'s report. */
export function expectedSummary(count, locales = LOCALES) {
  return new RegExp(`\n0 errors, ${locales.length * (count / 50 + 1)} warnings\n$`)
}

function isValid(text) {
  try {
    return parse(text).length > 0
  } catch {
    return false
  }
}

/** Real code: five copies of Volto. Each locale has all valid texts, and one that nothing uses. */
export function translatedVolto() {
  return cachedFolder('bench-volto-translated', cwd => {
    cpSync(join(voltoCopies(5), 'src'), join(cwd, 'src'), {recursive: true})
    const extracted = timeProcess([FORMATJS, 'extract', SOURCE_GLOB, '--format', 'simple'], {cwd})
    const sources = Object.entries(JSON.parse(extracted.stdout)).filter(
      ([, text]) => text && isValid(text)
    )
    writeFiles(cwd, {
      'package.json': {private: true},
      'intl-lockstep.config.json': {
        include: 'src',
        translations: 'lang/[locale].json',
        throws: false
      }
    })
    for (const locale of LOCALES) {
      const texts = sources.map(([id, text]) => [id, `${FILLER[locale] ?? 'téxt'} ${text}`])
      writeFiles(cwd, {[`lang/${locale}.json`]: {...Object.fromEntries(texts), gone: locale}})
    }
  })
}
