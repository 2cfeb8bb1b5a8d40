import {FILES, testCheck} from '../../support/judged.js'

// prettier-ignore
testCheck('warning literal-pound', {
  wrong: [
    ['de', FILES, '# {n, plural, one {Datei} other {Dateien}}', {n: 2}, '# Dateien', 'Write {n}'],
    ['zh', FILES, '#个文件', {n: 2}, '#个文件'],
    ['ja', FILES, '{n, select, other {#個}}', {n: 2}, '#個'],
    ['de', `{g, select, other {${FILES}}}`, '{n, plural, one {eine} other {{g, select, other {ihre # Dateien}}}}', {n: 2, g: 'x'}, 'ihre # Dateien']
  ],
  right: [
    ['de', `<b>${FILES}</b>`, '{n, plural, one {<b>#</b> Datei} other {<b>#</b> Dateien}}', {n: 2}, '[2] Dateien'],
    ['es', 'Number of files', '# de archivos', {}, '# de archivos'],
    ['ja', `No. {id}: ${FILES}`, '#{id}: {n}個', {id: 7, n: 2}, '#7: 2個'],
    ['ja', `Order # {id}: ${FILES}`, '注文 # {id}: {n}個', {id: 7, n: 2}, '注文 # 7: 2個'],
    ['ja', `Top: ${FILES}`, 'C# #1 #top {n}個', {n: 2}, 'C# #1 #top 2個']
  ]
})

// prettier-ignore
testCheck('warning literal-tag', {
  wrong: [
    ['de', 'Thanks. Bye.', 'Danke.<br/>Tschüss.', {}, 'Danke.<br/>Tschüss.'],
    ['de', 'One<b></b>two', 'Eins<b />zwei', {}, 'Eins<b/>zwei', 'Write <b></b>'],
    ['ja', `${FILES}{br}`, '{n, plural, other {#個<br/>}}', {n: 2}, '2個<br/>', 'Write {br}']
  ],
  right: [['de', 'One<br/>two', 'Eins<br />zwei', {}, 'Eins<br/>zwei']]
})

// prettier-ignore
testCheck('warning broken-entity', {
  wrong: [
    ['ru', 'A & B', 'А &amp; Б', {}, 'А &amp; Б'],
    ['ru', 'A&nbsp;B', 'А& nbsp;Б', {}, 'А& nbsp;Б']
  ],
  right: [
    ['ru', 'A&nbsp;B', 'А&nbsp;Б', {}, 'А&nbsp;Б'],
    ['ru', 'R&D', 'R&D & Ко;', {}, 'R&D & Ко;']
  ]
})

// prettier-ignore
testCheck('warning stray-line-break', {
  wrong: [['ru', 'Hi there', 'Привет\nвсем', {}, 'Привет\nвсем']],
  right: [['de', FILES, '{n, plural,\n one {#}\n other {#}}', {n: 1}, '1']]
})

// prettier-ignore
testCheck('warning same-as-source', {
  wrong: [
    ['ru', 'Your cart is empty.', 'Your cart is empty.', {}, 'Your cart is empty.'],
    ['pl', `You have ${FILES}`, `You have ${FILES}`, {n: 2}, 'You have 2 files']
  ],
  right: [
    ['ru', 'Google Cloud Storage', 'Google Cloud Storage', {}, 'Google Cloud Storage'],
    ['ru', 'OK', 'OK', {}, 'OK'],
    ['en-GB', 'Your cart is empty.', 'Your cart is empty.', {}, 'Your cart is empty.']
  ]
})
