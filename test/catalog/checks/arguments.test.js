import {d, FILES, PAID, testCheck, THROWS} from '../../support/judged.js'

// prettier-ignore
testCheck('error quoted-argument', {
  config: {knownArguments: ['b']},
  wrong: [
    ['fr', 'Open the {item}', "Ouvrir l'{item}", {item: 'x'}, 'Ouvrir l{item}', `"Ouvrir l''{item}"`],
    ['de', 'Delete {name}?', "'{name}' löschen?", {name: 'x'}, '{name} löschen?', `"''{name}'' löschen?"`],
    ['it', 'Read the <link>notice</link>', "Leggi l'<link>avviso</link>", {}, 'Leggi l<link>avviso</link>', "l''<link>avviso</link>"],
    ['fr', 'The app', "L'<b>appli</b>", {}, 'L<b>appli</b>'],
    ['ca', '{a} by {c}', "{a} d'{c} i l'altre", {a: 1, c: 2}, '1 d{c} i laltre', "{a} d''{c} i l'altre"],
    ['fr', '{a}: open {a}', "{a} : ouvrir l'{a}", {a: 1}, '1 : ouvrir l{a}'],
    ['fr', `In ${FILES}`, "Près d'{n, plural, other {# fichiers}}", {n: 2}, 'Près d{n, plural, other {# fichiers}}'],
    ['fr', FILES, "{n, plural, one {# fichier} other {plus d'# fichiers d'ici}}", {n: 2}, 'plus d# fichiers dici', "d''# fichiers d'ici"],
    ['fr', '{g, select, other {To {a}}}', "{g, select, other {À l'{a} d'ici}}", {g: 'x', a: 1}, 'À l{a} dici'],
    ['fr', "Type '{' after {a}", "Tapez '{' après l'{a}", {a: 1}, 'Tapez { après l{a}', "Tapez '{' après l''{a}"]
  ],
  right: [
    ['fr', 'Open the {item}', "Ouvrir l''{item}", {item: 'x'}, "Ouvrir l'x"],
    ['fr', 'Open the {item}', 'Ouvrir l’{item}', {item: 'x'}, 'Ouvrir l’x'],
    ['tr', 'To {a} and {c}', "{a}'ya ve {c}'ye", {a: 'A', c: 'C'}, "A'ya ve C'ye"],
    ['tr', 'To <b>Ali</b>', "<b>Ali</b>'ye", {}, "[Ali]'ye"],
    ['de', "'{'a'}' is {a}", "'{a}' ist {a}", {a: 1}, '{a} ist 1'],
    ['de', "Use '<b>' for {a}", "Nimm '<b>' für {a}", {a: 1}, 'Nimm <b> für 1'],
    ['de', 'Top of {n, plural, other {#}}', "{n, plural, other {'#1' von #}}", {n: 5}, '#1 von 5']
  ]
})

// prettier-ignore
testCheck('error unknown-argument', {
  config: {knownArguments: ['link', 'name']},
  wrong: [
    ['ru', 'Hi {a}', 'Привет, {имя}', {a: 1}, THROWS, 'Use {a}'],
    ['ru', 'Hi', '{g, select, other {Привет}}', {}, THROWS],
    ['de', FILES, '{n, plural, one {{m}} other {#}}', {n: 1}, THROWS],
    ['de', 'Read the <link>terms</link>', 'Lies die {link}', {}, 'Lies die ', '<link>…</link>'],
    ['de', 'Hello {name}', 'Hallo <name>du</name>', {name: 'x'}, THROWS, 'Write {name}']
  ],
  right: [
    ['ru', 'Hi', '<link>Привет</link> {name}', {name: 'x'}, '[Привет] x'],
    ['ru', 'Hi', "Привет '{a}'", {}, 'Привет {a}']
  ]
})

// prettier-ignore
testCheck('error wrong-argument-type', {
  wrong: [
    ['de', 'Due {d, date, medium}', 'Fällig am {d}', {d}, THROWS, '"Fällig am {d, date, medium}"'],
    ['de', 'At {d, time}', 'Um {d, number}', {d}, 'Um 1.709.632.800.000', '"Um {d, time}"'],
    ['ja', '{d, date, ::yMd}', '{d, plural, other {#日}}', {d}, '1,709,632,800,000日'],
    ['de', '{d, date}, {d, time}', '{d, date}, {d}', {d}, THROWS],
    ['de', FILES, '{n, date} Dateien', {n: 3}, '1.1.1970 Dateien', '"{n, number} Dateien"'],
    ['fr', '{n, number} left', 'Reste {n, time, short}', {n: 3}, 'Reste 00:00'],
    ['de', 'By {who}', 'Von {who, date}', {who: 'Ann'}, THROWS],
    ['de', PAID, '{g, number} zahlte', {g: 'male'}, 'NaN zahlte'],
    ['pl', '{g, select, other {<b>{d, date}</b>}}', '{g, select, female {<b>{d}</b>} other {<b>{d, date}</b>}}', {g: 'female', d: 5}, '[5]']
  ],
  right: [
    ['de', 'Due {d, date, medium}', 'Fällig am {d, date, long}', {d}, 'Fällig am 5. März 2024'],
    ['de', 'Due {d, date}', 'Bis {d, date, ::MMMd}, {d, time, short}', {d}, 'Bis 5. März, 10:00'],
    ['de', 'Files: {n}', 'Dateien: {n, number}', {n: 1000}, 'Dateien: 1.000'],
    ['de', '{n, number} left', 'Noch {n}', {n: 3}, 'Noch 3'],
    ['de', '{n, select, none {No limit} other {{n}}}', '{n, select, none {Frei} other {{n, number}}}', {n: 3}, '3']
  ]
})

// prettier-ignore
testCheck('warning dropped-argument', {
  wrong: [
    ['ru', 'Hi {name}', 'Привет', {}, 'Привет'],
    ['ru', '<b>Hi</b>', 'Привет', {}, 'Привет'],
    ['zh', FILES, '文件', {n: 3}, '文件'],
    ['de', '{n, plural, one {File} other {Files}}', 'Datei', {n: 3}, 'Datei'],
    ['ja', '{n, plural, =0 {Sold out} other {In stock}}', '在庫あり', {n: 0}, '在庫あり'],
    ['tr', '{s, select, paid {Paid} other {Open}}', 'Ödendi', {s: 'open'}, 'Ödendi'],
    ['tr', '{g, select, female {She paid {sum}} other {They paid {sum}}}', 'Ödedi', {}, 'Ödedi', 'leaves out {sum}.']
  ],
  right: [
    ['tr', PAID, 'Ödedi', {}, 'Ödedi'],
    ['fi', '{who, select, f {Her {a}} other {Their {a}}}', 'Hänen {a}', {a: 1}, 'Hänen 1'],
    ['hu', `{g, select, male {His ${FILES}} other {${FILES}}}`, '{n} fájl', {n: 2}, '2 fájl'],
    ['zh', 'Delete the {n, plural, one {file} other {files}}', '删除文件', {}, '删除文件'],
    ['ko', '{n, plural, =1 {Delete it} other {Delete them}}', '삭제', {}, '삭제'],
    ['ja', '{n, plural, one {{title}} other {# books}}', '{n}冊', {n: 1}, '1冊'],
    ['de', '{n, selectordinal, one {#st} other {#th}} floor', '{n}. Stock', {n: 1}, '1. Stock']
  ]
})

// prettier-ignore
testCheck('warning changed-number-style', {
  wrong: [
    ['de', '{p, number, percent} done', '{p, number} fertig', {p: 0.5}, '0,5 fertig'],
    ['de', '{p, number, ::percent} done', '{p} % fertig', {p: 0.5}, '0.5 % fertig'],
    ['de', '{p, number, percent} done', '{p, number, prozent} fertig', {p: 0.5}, '0,5 fertig'],
    ['tr', '{p}% done', '{p, number, percent} bitti', {p: 50}, '%5.000 bitti'],
    ['de', '{p, number, percent}', '{p, number, ::percent scale/100}', {p: 0.5}, '5.000 %'],
    ['de', '{c, number, ::currency/EUR scale/0.01}', '{c, number, ::currency/EUR}', {c: 250}, '250,00 €'],
    ['de', '{s, number, ::currency/USD}', '{s, number, ::currency/EUR}', {s: 4}, '4,00 €'],
    ['de', '{s, number, ::currency/USD}', '{s, number}', {s: 4}, '4'],
    ['de', '{s, number, ::currency/USD}', '{s, number, currency}', {s: 4}, THROWS],
    ['de', '{s, number} points', '{s, number, ::currency/EUR}', {s: 4}, '4,00 €'],
    ['de', '{l, number, ::unit/mile}', '{l, number, ::unit/kilometer}', {l: 4}, '4 km'],
    ['de', '{p, plural, other {{p, number, percent}}}', '{p, plural, other {#}}', {p: 0.5}, '0,5']
  ],
  right: [
    ['de', '{p, number, percent}', '{p, number, ::percent .0}', {p: 0.5}, '50,0 %'],
    ['de', '{p, number, percent}', '{p, number, ::scale/100} Prozent', {p: 0.5}, '50 Prozent'],
    ['de', '{n, number}', '{n, number, integer}', {n: 4}, '4'],
    ['ja', '{n, number}', '{n, number, ::compact-short}', {n: 20000}, '2万'],
    ['de', '{s, number, ::currency/USD}', '{s, number, ::currency/USD precision-integer}', {s: 4}, '4 $'],
    ['de', '€{s, number}', '{s, number, ::currency/EUR}', {s: 4}, '4,00 €'],
    ['de', '{l, number, ::unit/mile}', '{l, number} Meilen', {l: 4}, '4 Meilen']
  ]
})

// prettier-ignore
testCheck('warning empty-tag', {
  wrong: [
    ['de', 'Read the <link>terms</link>', 'Lies die AGB<link></link>', {}, 'Lies die AGB[]'],
    ['de', `<b>${FILES}</b>`, '{n, plural, one {<b></b>Eine} other {<b>#</b>}}', {n: 1}, '[]Eine'],
    ['de', 'Hi <b>{a}</b>', 'Hallo <b></b>', {}, 'Hallo []'],
    ['ja', '{n, plural, other {<b>#</b> left}}', '{n, plural, other {あと<b></b>}}', {n: 2}, 'あと[]'],
    ['fr', '<b>Stop</b>', '<b> </b>', {}, '[ ]']
  ],
  right: [
    ['de', 'One<b></b>two', 'Eins<b></b>zwei', {}, 'Eins[]zwei'],
    ['de', '<b>{a} now</b>', '<b>{a}</b> jetzt', {a: 1}, '[1] jetzt']
  ]
})
