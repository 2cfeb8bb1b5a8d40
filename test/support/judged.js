// Holds `check` to what react-intl shows. A row is [locale, source, translation, values, shown].
import {expect, test} from 'vitest'
import {createApp, formatterOf} from './commands.js'

export const FILES = '{n, plural, one {# file} other {# files}}'
export const PAID = '{g, select, female {She paid} male {He paid} other {They paid}}'
export const THROWS = 'an error of react-intl'
export const d = new Date('2024-03-05T10:00:00Z')

const mark = parts => `[${parts.join('')}]`

/** Tags are shown in square brackets. */
function render(locale, text, values) {
  try {
    const shown = formatterOf(locale, {m: text})('m', {b: mark, link: mark, ...values})
    return [shown]
      .flat()
      .join('')
      .replace(/[\u00a0\u202f]/g, ' ')
  } catch {
    return THROWS
  }
}

/** An app with the message `m<index>` for each row, and what `check` says of each. */
function judgeRows(rows, config) {
  const files = {}
  rows.forEach(([locale, , text], index) => {
    ;(files[`lang/${locale}.json`] ??= {})[`m${index}`] = text
  })
  const sources = Object.fromEntries(rows.map(([, source], index) => [`m${index}`, source]))
  const checks = {'missing-translation': 'off', 'fallback-plural': 'off'}
  const app = createApp(sources, files, {checks, ...config})
  const diagnostics = app.diagnostics('--no-cache')
  return {app, found: rows.map((_, index) => diagnostics.filter(({id}) => id === `m${index}`))}
}

/**
 * Each `wrong` row gets just this finding, and each `right` one none. What a `wrong` row has after
 * `shown` is a part of the message. The rows of a source's check have `shown` from the source.
 */
export function testCheck(expected, {wrong, right, config}) {
  const [severity, code] = expected.split(' ')
  const isOfSource = code.startsWith('source-')
  test(expected, () => {
    const rows = [...wrong, ...right]
    const {app, found} = judgeRows(rows, config)
    if (severity === 'error') app.run('compile', '--skip-errors', '--no-cache')
    rows.forEach(([locale, source, text, values, shown, advice = ''], index) => {
      const isWrong = index < wrong.length
      const label = `${source} -> ${text}`
      const rendered = isOfSource ? render('en', source, values) : render(locale, text, values)
      expect.soft(rendered, label).toBe(shown)
      const file = isOfSource ? 'src/app.js' : `lang/${locale}.json`
      const message = expect.stringContaining(advice)
      expect
        .soft(found[index], label)
        .toMatchObject(isWrong ? [{severity, code, file, message}] : [])
      if (severity === 'error')
        expect
          .soft(app.json(`compiled-lang/${locale}.json`)[`m${index}`] === text, label)
          .toBe(!isWrong)
    })
  })
}
