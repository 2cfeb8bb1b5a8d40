import {describe, expect, test} from 'vitest'
import {openCatalog} from '../../support/catalogs.js'
import {createProject} from '../../support/project.js'

const read = content => openCatalog('de.xlf', content, ['pay'])
const version1 = (body, head = '') =>
  `<?xml version="1.0"?>${head}\n<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2"><file target-language="de-DE"><body>\n${body}</body></file></xliff>`
const version2 = body =>
  `<x:xliff version="2.0" xmlns:x="urn:oasis:names:tc:xliff:document:2.0" xmlns="urn:oasis:names:tc:xliff:document:2.0" trgLang="de"><file id="f">${body}</file></x:xliff>`
const SOURCE = '<source>Hi {n}. &lt;b>Pay&lt;/b></source>'
const TARGET = 'Hallo {n}. &lt;b>Zahl&lt;/b>'
const unit = (inside, attributes = 'id="pay"') =>
  version1(`<trans-unit ${attributes}>${inside}</trans-unit>`)

describe('a translation comes back', () => {
  test.each([
    [
      'in groups',
      version1(
        `<group><group><trans-unit id="pay">${SOURCE}<target state="final">${TARGET}</target></trans-unit></group></group>`
      )
    ],
    ['under a number', unit(`${SOURCE}<target>${TARGET}</target>`, 'id="1" resname="pay"')],
    ['as CDATA', unit(`${SOURCE}<target><![CDATA[Hallo {n}. <b>Zahl</b>]]><!-- ok --></target>`)],
    ['indented', unit(`${SOURCE}<target>\n    ${TARGET}\n  </target>`)],
    [
      'approved',
      unit(
        `${SOURCE}<target state="needs-review-translation">${TARGET}</target>`,
        'id="pay" approved="yes"'
      )
    ],
    [
      'beside alternatives',
      unit(
        `<alt-trans><source>x</source><target>y</target></alt-trans>${SOURCE}<target>${TARGET}</target>`
      )
    ],
    [
      'in marked segments',
      unit(
        `${SOURCE}<seg-source><mrk mtype="seg" mid="1">Hi</mrk></seg-source><target><mrk mtype="seg" mid="1">Hallo <mrk mtype="x-sdl-deleted">du</mrk>{n}.</mrk> <mrk mtype="seg" mid="2">&lt;b>Zahl&lt;/b></mrk></target>`
      )
    ],
    [
      'with codes',
      unit(
        '<source>Hi <x id="1" equiv-text="{n}"/>. <bpt id="2">&lt;b></bpt>Pay<ept id="2">&lt;/b></ept></source><target>Hallo <x id="1"/>. <bpt id="2">&lt;b></bpt><g id="3">Zahl</g><ept id="2">&lt;/b></ept></target>'
      )
    ],
    [
      'as 2.0, in segments',
      version2(`<group id="g"><unit id="u1" name="pay">
      <mtc:matches xmlns:mtc="urn:m"><mtc:match><source>x</source><target>y</target></mtc:match></mtc:matches>
      <originalData><data id="a">{n}</data><data id="b">&lt;b></data><data id="c">&lt;/b></data></originalData>
      <segment state="reviewed"><source>Hi <ph id="1" dataRef="a"/>.</source><target order="3"><pc id="2">Zahl</pc></target></segment>
      <ignorable><source> </source></ignorable>
      <segment><source><pc id="2" dataRefStart="b" dataRefEnd="c">Pay</pc></source><target order="1"><mrk id="m">Hall<cp hex="006F"/></mrk> <ph id="1"/>.</target></segment>
      </unit></group>`)
    ]
  ])('%s', (_, content) => {
    expect(read(content)).toMatchObject({
      problems: [],
      entries: [{id: 'pay', source: 'Hi {n}. <b>Pay</b>', text: 'Hallo {n}. <b>Zahl</b>'}]
    })
  })
})

test.each([
  unit(`${SOURCE}<target state="needs-review-translation">Zahl</target>`),
  unit(`${SOURCE}<target state-qualifier="fuzzy-match">Zahl</target>`),
  unit(`${SOURCE}<target><mrk mtype="seg">Zahl</mrk><mrk mtype="seg"/></target>`),
  version2(
    '<unit id="pay"><segment state="initial"><source>Pay</source><target>Zahl</target></segment></unit>'
  ),
  version2(
    '<unit id="pay"><segment><source>Pay</source><target>Zahl</target></segment><segment><source>now</source></segment></unit>'
  )
])('unfinished work is a draft: %#', content => {
  expect(read(content).entries).toMatchObject([{text: '', draft: 'Zahl'}])
})

test('an untouched copy of the source and an alternative are no work', () => {
  const content = unit(
    '<source>Pay</source><target state="new">Pay</target><alt-trans><target>Zahl</target></alt-trans>'
  )
  expect(read(content)).toMatchObject({
    declaredLocale: 'de-DE',
    entries: [{text: '', draft: undefined}]
  })
})

test('the declared encoding is followed', () => {
  const content = unit('<source>Back</source><target>Zurück</target>').replace(
    '?>',
    ' encoding="ISO-8859-1"?>'
  )
  expect(read(Buffer.from(content, 'latin1')).texts).toEqual({pay: 'Zurück'})
})

test.each([
  [unit('<source>a</source><target>a <b>b</target>'), /^3: This is not valid XML/],
  [unit('<source>a</source><target>a</target>').slice(0, -20), /This is not valid XML/],
  [unit('<source>a</source><target><x id="7"/></target>'), /^3: The code <x id="7"\/> in "pay"/],
  ['<html/>', /no XLIFF document/],
  ['<xliff><file target-language="de"/><file target-language="pl"/></xliff>', /both de and pl/]
])('a spoilt file is refused: %#', (content, problem) => {
  expect(read(content)).toMatchObject({texts: {}, problems: [expect.stringMatching(problem)]})
})

test('no entity is resolved', () => {
  const path = createProject({'outside.txt': 'Outside'}).path('outside.txt')
  const head = `<!DOCTYPE xliff [<!ENTITY e SYSTEM "file://${path}">]>`
  const file = read(
    version1('<trans-unit id="pay"><source>a</source><target>&e;</target></trans-unit>', head)
  )
  expect([file.entries, file.problems]).toEqual([[], [expect.stringContaining('not valid XML')]])
})
