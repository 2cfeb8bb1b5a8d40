// A CSV hand-off goes through real LibreOffice, as a translator would open and save it.
import {execFileSync} from 'node:child_process'
import {expect, test} from 'vitest'
import {createApp} from '../support/commands.js'

const GERMAN = {
  '+Ab3/x': '=Zahlen, "jetzt"; bitte',
  '=1+1': '-5 % für {n}',
  '007': 'Größe\nund Maß',
  '12e345': '@alle',
  '1/2': "'{'halb'}'",
  TRUE: 'Wahr'
}

test('a hand-off comes back whole from LibreOffice, and no cell was run', () => {
  const sources = Object.fromEntries(Object.keys(GERMAN).map(id => [id, '=SUM(1;2), "{n}"']))
  const app = createApp(sources, {'lang/de.json': {}})
  const convert = (file, filter, folder) =>
    execFileSync(
      'soffice',
      [
        `-env:UserInstallation=file://${app.path('profile')}`,
        '--headless',
        ...(file.endsWith('.csv') ? ['--infilter=CSV:44,34,76,1,,1033,false,true'] : []),
        '--convert-to',
        filter,
        '--outdir',
        folder,
        file
      ],
      {cwd: app.root, stdio: 'pipe'}
    )
  app.run('update', '--todo', 'todo', '--format', 'csv')
  convert('todo/de.csv', 'fods', 'sheet')
  const sheet = app.read('sheet/de.fods')
  expect(sheet).not.toMatch(/table:formula=|office:value-type="(?!string)/)

  // The translator types into the last cell of each row.
  const ids = Object.keys(GERMAN).sort()
  const cell = text =>
    `<table:table-cell office:value-type="string">${text
      .split('\n')
      .map(line => `<text:p>${line}</text:p>`)
      .join('')}</table:table-cell>`
  const emptyCells = /<table:table-cell table:number-columns-repeated="2"\/>/g
  app.write({
    'sheet/de.fods': sheet.replace(
      emptyCells,
      () => `<table:table-cell/>${cell(GERMAN[ids.shift()])}`
    )
  })
  convert('sheet/de.fods', 'csv:Text - txt - csv (StarCalc):59,34,76', 'back')
  expect(app.read('back/de.csv')).toMatch(/^"?id"?;/)
  app.run('update', '--from', 'back/de.csv')
  expect(app.json('lang/de.json')).toEqual(GERMAN)
})
