import {rmSync} from 'node:fs'
import fc from 'fast-check'
import {expect, test} from 'vitest'
import {createLocaleChecker} from '../../../shared/catalog/audit/cached-check'
import {openInventory} from '../../../shared/catalog/read/inventory'
import {openOutdatedCheck} from '../../../shared/catalog/read/outdated'
import {resolveOptions} from '../../../shared/config/resolve-options'
import {scan} from '../../../shared/scan/scan'
import {check, TIMEOUT} from '../../property/check.js'
import {createProject} from '../../support/project.js'

const TEXTS = [
  'Hi',
  'Hi {a}',
  'Hi {g}',
  '{a',
  '',
  "'{a}'",
  '{a, date}',
  '<b>',
  '{a, selectordinal, one {#st} other {#th}}'
]
const anId = fc.constantFrom('a', 'b', 'x.1', 'x.2')
const aText = fc.constantFrom(...TEXTS)
const aCatalog = fc.dictionary(anId, aText, {noNullPrototype: true, minKeys: 1})
const oneOf = fc.constantFrom

const aCall = fc
  .tuple(
    anId,
    oneOf(...TEXTS, undefined),
    oneOf('{a}', '{a, g}', 'all', '{}, {ignoreTag: true}'),
    oneOf('', '\n')
  )
  .map(([id, text, values, before]) =>
    `${before}intl.formatMessage({id: '${id}', defaultMessage: ${JSON.stringify(text)}}, ${values})`.replace(
      ', defaultMessage: undefined',
      ''
    )
  )

/** Each edit writes one file, or deletes it. */
const anEdit = fc.oneof(
  fc.tuple(
    oneOf('de', 'de-AT', 'ru', 'en').map(locale => `lang/${locale}.json`),
    fc.oneof({arbitrary: aCatalog, weight: 5}, oneOf('{', undefined))
  ),
  fc.tuple(
    oneOf('src/a.js', 'src/b.js'),
    fc.array(aCall, {maxLength: 3}).map(calls => calls.join('\n'))
  ),
  fc.tuple(
    oneOf('src/main.js'),
    fc
      .tuple(oneOf('Hi {a}', 'Hi {g}'), oneOf('{a}', '{a, g}', 'all'))
      .map(
        ([text, values]) => `intl.formatMessage({id: 'a', defaultMessage: '${text}'}, ${values})`
      )
  ),
  fc.tuple(oneOf('src/c.js'), oneOf('intl.formatMessage({id: `x.${n}`})', undefined)),
  fc.tuple(oneOf('src/a.i18n.json'), fc.record({de: aCatalog}, {noNullPrototype: true})),
  fc.tuple(
    oneOf('lang/.source-texts.json'),
    oneOf({a: {defaultMessage: 'Old'}}, {}, '{', undefined)
  ),
  fc.tuple(
    oneOf('intl-lockstep.config.json'),
    oneOf(
      {},
      {knownArguments: ['g']},
      {alwaysInclude: ['x.1']},
      {fallbackLocales: {de: ['ru']}},
      {checks: {'dropped-argument': 'error'}},
      {defaultLocale: 'ru'}
    )
  )
)

const START = {
  'package.json': {},
  'src/main.js': `intl.formatMessage({id: 'a', defaultMessage: 'Hi {a}'}, {a, g})`,
  'lang/de.json': {a: 'Hallo {g}', 'x.1': 'Eins'},
  'lang/de-AT.json': {},
  'lang/ru.json': {a: 'Привет'}
}

function reportOf(root, {cache, isBrief}) {
  const options = resolveOptions({
    root,
    include: 'src',
    translations: ['lang/[locale].json', 'src/*.i18n.json']
  })
  const index = openInventory(scan(options, {cache: false, keepsBadTexts: true}), options, {cache})
  let loads = 0
  const counting = {...index, load: locales => (loads++, index.load(locales))}
  const outdated = openOutdatedCheck(options)
  const reports = index.locales.map(
    createLocaleChecker(counting, {isBrief, outdated, judgesSources: true})
  )
  return {found: [reports, outdated.diagnostics], loads}
}

test('the cache never changes a result, whatever is edited', {timeout: TIMEOUT}, () => {
  const loads = {warm: 0, cold: 0}
  check(
    12,
    fc.tuple(fc.array(anEdit, {minLength: 12, maxLength: 12}), fc.boolean()),
    ([edits, isBrief]) => {
      const project = createProject(START)
      reportOf(project.root, {cache: true, isBrief})
      for (const [name, content] of edits) {
        if (content === undefined) rmSync(project.path(name), {force: true})
        else project.write({[name]: content})
        const [warm, cold] = [true, false].map(cache => reportOf(project.root, {cache, isBrief}))
        expect(warm.found).toEqual(cold.found)
        loads.warm += warm.loads
        loads.cold += cold.loads
      }
    }
  )
  expect(loads.warm).toBeLessThan(0.8 * loads.cold)
})

test('only a changed locale, and those that fall back to it, are read again', () => {
  const project = createProject(START)
  const loads = () => reportOf(project.root, {cache: true}).loads
  expect([loads(), loads()]).toEqual([4, 0])
  project.write({'src/main.js': `\n\n${START['src/main.js']}`})
  expect(loads()).toBe(0)
  project.write({'lang/de.json': {a: 'Hallo'}})
  expect(loads()).toBe(2)
  project.write({'lang/ru.json': {a: 'Пока'}})
  expect(loads()).toBe(1)
})
