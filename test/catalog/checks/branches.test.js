import {FILES, PAID, testCheck} from '../../support/judged.js'

const FLOOR = '{n, selectordinal, one {#st} two {#nd} few {#rd} other {#th}} floor'
const OTHERS = '{n, plural, offset:1 =1 {You} one {You and # other} other {You and # others}}'
const SEATS = '{n, plural, =0 {Sold out} =1 {Last seat} other {# seats}}'
const RUSSIAN = 'few {# файла} many {# файлов} other {# файла}'

// prettier-ignore
testCheck('warning changed-selector', {
  wrong: [
    ['sv', FLOOR, '{n, plural, one {#:a} other {#:e}} våningen', {n: 2}, '2:e våningen'],
    ['de', FILES, '{n, selectordinal, one {# Datei} other {# Dateien}}', {n: 1}, '1 Dateien'],
    ['de', FILES, '{n, select, one {# Datei} other {# Dateien}}', {n: 1}, '# Dateien'],
    ['ru', FILES, '{n, select, one {{n} файл} other {{n} файлов}}', {n: 1}, '1 файлов'],
    ['de', PAID, '{g, plural, female {Sie} male {Er} other {Jemand}}', {g: 'male'}, 'Jemand'],
    ['de', PAID, '{g} zahlte', {g: 'male'}, 'male zahlte']
  ],
  right: [
    ['zh', FLOOR, '{n, plural, other {第#层}}', {n: 2}, '第2层'],
    ['de', FLOOR, '{n, plural, one {#.} other {#.}} Stock', {n: 2}, '2. Stock'],
    ['de', FILES, '{n, select, 1 {eine Datei} other {{n} Dateien}}', {n: 1}, 'eine Datei'],
    ['fr', 'Floor {n}', '{n, selectordinal, one {#er} other {#e}} étage', {n: 1}, '1er étage'],
    ['pl', 'Files: {n}', '{n, plural, one {# plik} few {# pliki} many {# plików} other {# pliku}}', {n: 5}, '5 plików'],
    ['de', 'Role: {r}', 'Rolle: {r, select, admin {Chef} other {{r}}}', {r: 'admin'}, 'Rolle: Chef']
  ]
})

// prettier-ignore
testCheck('warning unknown-select-key', {
  wrong: [
    ['de', PAID, '{g, select, weiblich {Sie} maennlich {Er} other {Jemand}}', {g: 'male'}, 'Jemand'],
    ['fr', PAID, '{g, select, femal {Elle} male {Il} other {On}}', {g: 'female'}, 'On', '`femal`, and not by the source\'s `female`'],
    ['es', '{ok, select, true {Yes} other {No}}', '{ok, select, True {Sí} other {No}}', {ok: true}, 'No'],
    ['de', `{n, plural, other {${PAID}}}`, '{n, plural, one {{g, select, female {Sie} other {Er}}} other {{g, select, frau {Sie} other {Er}}}}', {n: 2, g: 'female'}, 'Er']
  ],
  right: [
    ['fr', PAID, '{g, select, female {Elle} other {Il}}', {g: 'male'}, 'Il'],
    ['pl', '{g, select, other {Paid}}', '{g, select, female {Zapłaciła} other {Zapłacił}}', {g: 'female'}, 'Zapłaciła'],
    ['de', PAID, '{g, select, male {Er} female {Sie} neuter {Es} other {Jemand}}', {g: 'male'}, 'Er']
  ]
})

// prettier-ignore
testCheck('warning changed-offset', {
  wrong: [
    ['de', OTHERS, '{n, plural, =1 {Du} one {Du und # anderer} other {Du und # andere}}', {n: 2}, 'Du und 2 andere', 'offset:1'],
    ['ja', OTHERS, 'あなたと他{n}人', {n: 2}, 'あなたと他2人'],
    ['zh', OTHERS, '{n, plural, offset:1 =1 {你} other {你和另外{n}人}}', {n: 2}, '你和另外2人'],
    ['zh', OTHERS, '{n, plural, offset:2 =1 {你} other {你和另外#人}}', {n: 2}, '你和另外0人'],
    ['de', FILES, '{n, plural, offset:1 one {# Datei} other {# Dateien}}', {n: 2}, '1 Datei'],
    ['de', '{n, plural, offset:1 one {and a friend} other {and friends}}', '{n, plural, one {und ein Freund} other {und Freunde}}', {n: 2}, 'und Freunde']
  ],
  right: [
    ['de', OTHERS, '{n, plural, offset:1 =1 {Du} one {Du und noch jemand} other {Du und # andere}}', {n: 3}, 'Du und 2 andere'],
    ['ja', '{n, plural, offset:1 =1 {You} other {You and more}}', '{n, plural, =1 {あなた} other {あなたたち}}', {n: 1}, 'あなた']
  ]
})

// prettier-ignore
testCheck('warning unreachable-branch', {
  wrong: [
    ['de', SEATS, '{n, plural, zero {Ausverkauft} one {Letzter Platz} other {# Plätze}}', {n: 0}, '0 Plätze', 'Write `=0`'],
    ['ja', SEATS, '{n, plural, =0 {完売} one {最後の席} other {#席}}', {n: 1}, '1席', 'Write `=1`'],
    ['ru', SEATS, `{n, plural, zero {Нет} one {# файл} ${RUSSIAN}}`, {n: 0}, '0 файлов'],
    ['de', SEATS, '{n, plural, null {Ausverkauft} =1 {Letzter Platz} other {# Plätze}}', {n: 0}, '0 Plätze']
  ],
  right: [
    ['cy', '{n, plural, =0 {None} other {#}}', '{n, plural, zero {Dim} other {#} one {#} two {#} few {#} many {#}}', {n: 0}, 'Dim'],
    ['de', SEATS, '{n, plural, =0 {Ausverkauft} one {Letzter Platz} other {# Plätze}}', {n: 1}, 'Letzter Platz'],
    ['de', SEATS, '{n, plural, =0 {Ausverkauft} zero {} one {# Platz} few {} other {# Plätze}}', {n: 0}, 'Ausverkauft'],
    ['ja', FILES, '{n, plural, one {1個} other {#個}}', {n: 1}, '1個']
  ]
})

// prettier-ignore
testCheck('warning empty-branch', {
  wrong: [
    ['de', '{n, plural, one {Remove it} other {Remove them}}', '{n, plural, one {} other {Entfernen}}', {n: 1}, ''],
    ['ru', `${FILES}.`, '{n, plural, one {# файл} few { } many {# файлов} other {# файла}}.', {n: 2}, ' .'],
    ['fr', PAID, '{g, select, female {} other {Payé}}', {g: 'female'}, ''],
    ['de', `<b>${FILES}</b>`, '<b>{n, plural, one {# Datei} other {}}</b>', {n: 2}, '[]'],
    ['de', '{n, plural, =0 {} one {New} other {All new}}', '{n, plural, =0 {} one {} other {Neu}}', {n: 1}, ''],
    ['ja', '{n, plural, other {# by {a}}}', '{n, plural, other {}}', {n: 1}, '']
  ],
  right: [
    ['de', '{n, plural, one {Child} other {Children}}', 'Kind{n, plural, one {} other {er}}', {n: 1}, 'Kind'],
    ['fr', '{g, select, female {Ready} other {Ready}}', 'Prêt{g, select, female {e} other {}}', {g: 'x'}, 'Prêt'],
    ['de', '{n, plural, =0 {} other {New}}', '{n, plural, =0 {} other {Neu}}', {n: 0}, ''],
    ['de', '{n, plural, one {} other {Many}}', '{n, plural, =1 {} other {Viele}}', {n: 1}, ''],
    ['de', '{s, select, new {New} other {}}', '{s, select, new {Neu} other {}}', {s: 'x'}, '']
  ]
})

// prettier-ignore
testCheck('warning lost-number', {
  wrong: [
    ['de', FILES, '{n, plural, one {Datei} other {Dateien}}', {n: 3}, 'Dateien'],
    ['zh', FILES, '{n, plural, other {文件}}', {n: 3}, '文件'],
    ['de', 'Files: {n}', '{n, plural, one {Datei} other {Dateien}}', {n: 3}, 'Dateien'],
    ['pl', FILES, '{n, plural, one {plik} few {pliki} many {# plików} other {# pliku}}', {n: 3}, 'pliki'],
    ['ru', FILES, `{n, plural, one {один файл} ${RUSSIAN}}`, {n: 21}, 'один файл', 'also takes for 21'],
    ['uk', '{n, plural, one {a file} other {# files}}', `{n, plural, =1 {файл} one {файл} ${RUSSIAN}}`, {n: 21}, 'файл'],
    ['hr', FILES, '{n, plural, one {jedna} few {#} other {#}}', {n: 21}, 'jedna'],
    ['sl', FILES, '{n, plural, one {#} two {dve} few {#} other {#}}', {n: 102}, 'dve'],
    ['fr', FILES, '{n, plural, one {un fichier} other {# fichiers}}', {n: 0}, 'un fichier', 'also takes for 0'],
    ['lv', SEATS, '{n, plural, zero {Nav} one {#} other {#}}', {n: 10}, 'Nav'],
    ['de', `{g, select, other {${FILES}}}`, '{g, select, female {{n, plural, one {eine} other {viele}}} other {{n}}}', {g: 'female', n: 3}, 'viele']
  ],
  right: [
    ['de', FILES, '{n, plural, one {eine Datei} other {# Dateien}}', {n: 1}, 'eine Datei'],
    ['pl', FILES, '{n, plural, one {jeden plik} few {# pliki} many {# plików} other {# pliku}}', {n: 21}, '21 plików'],
    ['ar', FILES, '{n, plural, zero {لا} one {واحد} two {ملفان} few {#} many {#} other {#}}', {n: 2}, 'ملفان'],
    ['fr', FILES, '{n, plural, =0 {aucun} one {un fichier} other {# fichiers}}', {n: 0}, 'aucun'],
    ['ru', FILES, `{n, plural, =1 {один файл} one {# файл} ${RUSSIAN}}`, {n: 21}, '21 файл'],
    ['de', FILES, '{n, plural, one {{n} Datei} other {{n, number} Dateien}}', {n: 2}, '2 Dateien'],
    ['ru', FILES, '{n} {n, plural, one {файл} few {файла} many {файлов} other {файла}}', {n: 21}, '21 файл'],
    ['ru', FILES, `{n, plural, one {Удалён} few {Удалено} many {Удалено} other {Удалено}} {n, plural, one {# файл} ${RUSSIAN}}`, {n: 21}, 'Удалён 21 файл'],
    ['de', FILES, '{n, plural, one {#} other {# {n, plural, one {Datei} other {Dateien}}}}', {n: 2}, '2 Dateien'],
    ['ru', '{n, plural, one {file} other {files}}', '{n, plural, one {файл} few {файла} many {файлов} other {файла}}', {n: 2}, 'файла']
  ]
})

// prettier-ignore
testCheck('warning missing-plural-category', {
  wrong: [
    ['ru', FILES, '{n, plural, one {# файл} other {# файла}}', {n: 5}, '5 файла', '`many` (as for 0), `few` (as for 2)'],
    ['ru', SEATS, `{n, plural, =0 {Нет} =1 {Один} ${RUSSIAN}}`, {n: 21}, '21 файла'],
    ['de', FILES, '{n, plural, other {# Dateien}}', {n: 1}, '1 Dateien'],
    ['de', FILES, '{n, plural, eins {# Datei} other {# Dateien}}', {n: 1}, '1 Dateien'],
    ['sv', FLOOR, '{n, selectordinal, other {#:e}}', {n: 1}, '1:e']
  ],
  right: [
    ['cs', FILES, '{n, plural, one {#} few {#} other {#}}', {n: 5}, '5'],
    ['de', FILES, '{n, plural, =1 {eins} other {#}}', {n: 1}, 'eins'],
    ['fr', FILES, '{n, plural, one {#} other {#}}', {n: 1}, '1'],
    ['ru', '{n, plural, one {the file} other {the files}}', '{n, plural, =1 {файл} other {файлы}}', {n: 21}, 'файлы'],
    ['de', '{n, plural, other {Files: #}}', '{n, plural, other {Dateien: #}}', {n: 1}, 'Dateien: 1']
  ]
})
