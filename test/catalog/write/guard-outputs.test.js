import {symlinkSync} from 'node:fs'
import {expect, test} from 'vitest'
import {guardOutputs} from '../../../shared/catalog/write/guard-outputs.ts'
import {resolveOptions} from '../../../shared/config/resolve-options.ts'
import {createApp, sourceOf} from '../../support/commands.js'
import {createProject} from '../../support/project.js'

test('no command writes over a translation file, from outside its project either', () => {
  const {cli, json} = createProject({
    'apps/web/intl-lockstep.config.json': {translations: '../../lang/[locale].json'},
    'apps/web/src/a.js': sourceOf({pay: 'Pay'}),
    'sidecars/a.js.json': [{id: 'pay', defaultMessage: 'Pay'}],
    'lang/de.json': {pay: 'Zahlen'},
    'vendor/de.json': {pay: 'Anders'}
  })
  for (const line of [
    'extract apps/web/src --out-file lang/de.json',
    'merge sidecars --out-file lang/de.json',
    'compile vendor/de.json --out-file lang/de.json',
    'compile --translations vendor/[locale].json --out-dir lang',
    'compile-folder vendor lang'
  ]) {
    const {status, stderr} = cli(...line.split(' '))
    expect([status, stderr], line).toEqual([1, expect.stringMatching(/Cannot write .*de.json/)])
  }
  expect(json('lang/de.json')).toEqual({pay: 'Zahlen'})
})

test('what each kind of output may replace', () => {
  const app = createApp(
    {a: 'A'},
    {
      'lang/en.json': {a: 'A'},
      'lang/de.json': {a: 'Ä'},
      'lang/messages.json': {a: 'A'},
      'lang/.source-texts.json': {},
      'src/a.i18n.json': {en: {a: 'A'}, fr: {a: 'À'}},
      'src/all.i18n.json': {ok: {defaultMessage: 'OK'}},
      'node_modules/kit/en.json': {},
      'kit/intl-lockstep.config.json': {translations: 'po/*.po', defaultLocale: 'de'},
      'kit/po/en.po': '',
      'kit/po/de.po': ''
    },
    {translations: ['lang/[locale].json', 'src/*.i18n.json']}
  )
  symlinkSync(app.path('lang/de.json'), app.path('link.json'))
  symlinkSync(app.path('node_modules/kit'), app.path('installed'))
  const allows = (name, kind) => {
    try {
      guardOutputs([app.path(name)], resolveOptions({root: app.root}), {kind})
      return true
    } catch (error) {
      expect(error.message).toMatch(/^Cannot write /)
      return false
    }
  }
  // Whether an extraction, and whether any other output may go there.
  const expected = {
    'lang/en.json': [true, false],
    'lang/de.json': [false, false],
    'link.json': [false, false],
    'lang/messages.json': [true, true],
    'lang/.source-texts.json': [false, false],
    'src/a.i18n.json': [false, false],
    'src/all.i18n.json': [true, true],
    'kit/po/de.po': [true, false],
    'kit/po/en.po': [false, false],
    'node_modules/kit/en.json': [false, false],
    'installed/new.json': [false, false],
    'node_modules/.cache/en.json': [true, true]
  }
  const found = Object.keys(expected).map(name => [
    name,
    [allows(name, 'extraction'), allows(name)]
  ])
  expect(Object.fromEntries(found)).toEqual(expected)
})
