import {cpSync, readdirSync} from 'node:fs'
import {join} from 'node:path'
import {parse, TYPE} from '@formatjs/icu-messageformat-parser'
import {createIntl} from 'react-intl'
import {expect, test} from 'vitest'
import {createApp} from '../../support/commands.js'
import {volto} from '../../support/downloads.js'
import {readTree} from '../../support/project.js'

const JSON_FILES = 'locales/[locale].json'
const PO_FILES = 'locales/[locale]/LC_MESSAGES/*.po'

/** A copy of Volto, and the text of each of its messages. */
function openVolto(translations) {
  const app = createApp({}, {}, {translations, include: 'src'})
  for (const folder of ['src', 'locales'])
    cpSync(join(volto(), folder), app.path(folder), {recursive: true})
  return {app, sources: JSON.parse(app.run('extract', '--no-throws', '--format', 'simple').stdout)}
}

/** The elements that need a value, by FormatJS's parser alone. Undefined for an invalid text. */
function placeholdersOf(text) {
  const within = ast =>
    ast.flatMap(each => [
      ...(each.type === TYPE.literal || each.type === TYPE.pound ? [] : [each]),
      ...within(each.children ?? Object.values(each.options ?? {}).flatMap(({value}) => value))
    ])
  try {
    return within(parse(text))
  } catch {
    return undefined
  }
}

function faultOf(text, source) {
  const [own, known] = [placeholdersOf(text), placeholdersOf(source)]
  if (!own) return 'invalid-icu'
  const isKnown = ({value}) => known.some(each => each.value === value)
  return known && !own.every(isKnown) ? 'unknown-argument' : undefined
}

test('check finds the broken translations and no other, in the JSON and in the PO files', () => {
  const {app, sources} = openVolto(JSON_FILES)
  const names = readdirSync(app.path('locales')).filter(name => name.endsWith('.json'))
  const expected = names.flatMap(name =>
    Object.entries(app.json(`locales/${name}`)).flatMap(([id, text]) => {
      const code = text && Object.hasOwn(sources, id) && faultOf(text, sources[id])
      return code ? `${code} ${name.replace('.json', '').replace('_', '-')} ${id}` : []
    })
  )
  const count = code => expected.filter(each => each.startsWith(code)).length
  expect([names.length, count('invalid-icu'), count('unknown-argument')]).toEqual([65, 42, 13])

  for (const pattern of [JSON_FILES, PO_FILES]) {
    const diagnostics = app.diagnostics('--translations', pattern)
    const errors = diagnostics.filter(
      ({severity, file}) => severity === 'error' && !file.startsWith('src/')
    )
    expect(errors.map(({code, locale, id}) => `${code} ${locale} ${id}`).sort()).toEqual(
      expected.sort()
    )
    expect(new Set(diagnostics.flatMap(each => each.locale ?? [])).size).toBe(65)
  }
})

test.each([
  [JSON_FILES, []],
  [JSON_FILES, ['--ast']],
  [PO_FILES, ['--ast']]
])('every message compiled from %s with --skip-errors %j formats', (pattern, flags) => {
  const {app, sources} = openVolto(pattern)
  app.run('compile', '--skip-errors', ...flags)
  // What the app passes: the arguments and tags of the source text, and no more.
  const valueOf = ({type, value}) => [value, type === TYPE.tag ? parts => parts.join('') : 2]
  const values = new Map(
    Object.entries(sources).map(([id, text]) => [
      id,
      Object.fromEntries((placeholdersOf(text) ?? []).map(valueOf))
    ])
  )
  const names = readdirSync(app.path('compiled-lang'))
  const [errors, shown] = [[], {}]
  for (const name of names) {
    const [locale, messages] = [name.replace('.json', ''), app.json(`compiled-lang/${name}`)]
    const intl = createIntl({
      locale,
      messages,
      onError: ({code, descriptor}) => errors.push([locale, code, descriptor?.id])
    })
    for (const id of new Set([...values.keys(), ...Object.keys(messages)]))
      shown[`${locale} ${id}`] = intl.formatMessage({id}, values.get(id))
  }
  // Intl has no data for these languages, which react-intl says before it formats anything.
  const unknown = names
    .map(name => name.replace('.json', ''))
    .filter(locale => Intl.NumberFormat.supportedLocalesOf(locale).length === 0)
  expect(errors).toEqual(unknown.map(locale => [locale, 'MISSING_DATA', undefined]))
  expect(Object.keys(shown).length).toBeGreaterThanOrEqual(65 * 1000)
  expect([shown['de Save'], shown['af Save']]).toEqual(['Speichern', 'Save'])
})

test.each([JSON_FILES, PO_FILES])('update keeps all of %s, and then changes no byte', pattern => {
  const {app} = openVolto(pattern)
  const compiled = () => {
    app.run('compile', '--skip-errors')
    return readTree(app.path('compiled-lang'))
  }
  const before = compiled()
  const args = ['update', '--no-throws', '--prune', '--todo', 'todo']
  expect(app.run(...args).stdout).toMatch(/^af: \d+ added, \d+ to translate/m)
  expect(compiled()).toEqual(before)
  expect(app.run(...args).stdout).toContain('All files are up to date.')
})
