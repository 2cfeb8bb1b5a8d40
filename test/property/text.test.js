import fc from 'fast-check'
import {extract, readDescriptors, transform} from 'intl-lockstep'
import {createIntl} from 'react-intl'
import {expect, test} from 'vitest'
import {compileWithBabel, ENGINES} from '../support/engines.js'
import {createProject} from '../support/project.js'
import {runOutput} from '../support/run-output.js'
import {check, checkAsync, TIMEOUT} from './check.js'
import {anyText, asIcuLiteral, icuMessage, messageValues} from './messages.js'

const quoted = JSON.stringify

function format(descriptor, values, locale = 'en') {
  const errors = []
  const onError = ({code}) => errors.push(code)
  const intl = createIntl({locale, defaultLocale: locale, timeZone: 'UTC', onError})
  const text = intl.formatMessage(descriptor, {...values, b: parts => `[${parts.join('')}]`})
  return {text, errors}
}

test('a compiled message formats as its source string does', {timeout: TIMEOUT}, () => {
  const settings = fc.record({
    ast: fc.boolean(),
    flatten: fc.boolean(),
    defaultLocale: fc.constantFrom('en', 'de', 'pl', 'ja', 'ar', 'en-GB')
  })
  check(200, fc.tuple(icuMessage, messageValues, settings), ([text, values, options]) => {
    const expected = format({id: 'a', defaultMessage: text}, values, options.defaultLocale)
    const source = `formatMessage({defaultMessage: ${quoted(text)}})`
    const {code, diagnostics} = transform(source, 'a.js', {...options, preserveWhitespace: true})
    // `flatten` refuses some messages, and says so.
    fc.pre(expected.errors.length === 0 && !(options.flatten && diagnostics.length > 0))
    expect(diagnostics).toEqual([])
    expect(format(runOutput(code)[0], values, options.defaultLocale)).toEqual(expected)
  })
})

const descriptors = fc.record({id: anyText, text: anyText, description: anyText})

function sourcesOf({id, text, description}) {
  // A sum makes the engines write the text themselves.
  const [a, b, c] = [id, asIcuLiteral(text), description].map(each => `${quoted(each)} + ''`)
  return [
    `formatMessage({id: ${a}, defaultMessage: ${b}, description: ${c}})`,
    `<FormattedMessage id={${a}} defaultMessage={${b}} description={${c}} />`
  ]
}

test.each(ENGINES)('any text stays text in the code of %s', {timeout: TIMEOUT}, (_, compile) => {
  check(60, fc.tuple(descriptors, fc.boolean()), ([descriptor, ast]) => {
    for (const source of sourcesOf(descriptor)) {
      const {code} = compile(source, 'a.jsx', {ast, preserveWhitespace: true})
      // Through UTF-8, as on the way to a file.
      const seen = runOutput(Buffer.from(code).toString())
      expect(seen).toEqual([{id: descriptor.id, defaultMessage: expect.anything()}])
      expect(format(seen[0], {})).toEqual({text: descriptor.text, errors: []})
    }
  })
})

test('any text stays text in sidecars', {timeout: TIMEOUT}, async () => {
  const project = createProject()
  const options = {root: project.root, preserveWhitespace: true}
  await checkAsync(40, descriptors, async ({id, text, description}) => {
    const [source] = sourcesOf({id, text, description})
    project.write({'a.js': source})
    await extract({...options, messagesDir: 'scanned'})
    compileWithBabel(source, 'a.js', {...options, messagesDir: 'compiled'})
    expect(project.read('compiled/a.js.json')).toBe(project.read('scanned/a.js.json'))
    expect(await readDescriptors('scanned', options)).toEqual({
      descriptors: [{id, defaultMessage: asIcuLiteral(text), description}],
      diagnostics: []
    })
  })
})
