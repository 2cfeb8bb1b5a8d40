// Each translation either follows its source or mends it, and is blamed for neither.
import {FILES, testCheck, THROWS} from '../../support/judged.js'

// prettier-ignore
testCheck('warning source-quoted-argument', {
  wrong: [
    ['de', "Delete '{name}'?", '„{name}“ löschen?', {name: 'x'}, 'Delete {name}?', `"Delete ''{name}''?"`],
    ['fr', "Delete '{name}'?", "Supprimer '{name}' ?", {name: 'x'}, 'Delete {name}?'],
    ['de', "{a} is '<b>new</b>'", '{a} ist <b>neu</b>', {a: 1}, '1 is <b>new</b>']
  ],
  right: [
    ['de', "Delete ''{name}''?", '„{name}“ löschen?', {name: 'x'}, "Delete 'x'?"],
    ['de', "Type '{'name'}' or '<b>'", "Tippe '{name}' oder '<b>'", {}, 'Type {name} or <b>'],
    ['de', "{name}'s turn", '{name} ist dran', {name: 'x'}, "x's turn"],
    ['de', `Send '{"a": 1}'`, `Sende '{"a": 1}'`, {}, 'Send {"a": 1}']
  ]
})

// prettier-ignore
testCheck('warning source-unreachable-branch', {
  wrong: [
    ['de', '{n, plural, zero {Sold out} other {# left}}', '{n, plural, =0 {Weg} other {Noch #}}', {n: 0}, '0 left', '`=0`'],
    ['de', '{n, plural, zero {Sold out} other {# left}}', '{n, plural, zero {Weg} other {Noch #}}', {n: 0}, '0 left'],
    ['ja', '<b>{n, plural, two {Both} other {All}}</b>', '<b>全部</b>', {n: 2}, '[All]', '`=2`'],
    ['ja', '{n, plural, onee {# file} other {# files}}', '{n}個', {n: 1}, '1 files']
  ],
  right: [
    ['ja', '{n, selectordinal, two {#nd} other {#th}}', '第{n}', {n: 2}, '2nd'],
    ['ja', '{n, plural, one {# file} few {# files} other {# files}}', '{n}個', {n: 2}, '2 files']
  ]
})

// prettier-ignore
testCheck('warning source-literal-pound', {
  wrong: [
    ['de', '# {n, plural, one {file} other {files}}', '{n, plural, one {# Datei} other {# Dateien}}', {n: 2}, '# files'],
    ['de', '# {n, plural, one {file} other {files}}', '# {n, plural, one {Datei} other {Dateien}}', {n: 2}, '# files'],
    ['ja', `${FILES} (# in all)`, '{n}個', {n: 2}, '2 files (# in all)'],
    ['ja', '# {what} {n, plural, one {is} other {are}} left', 'あと{n}{what}', {n: 2, what: 'x'}, '# x are left'],
    ['de', '{n, plural, other {{g, select, other {# seats}}}}', '{n, plural, other {{g, select, other {# Sitze}}}}', {n: 2, g: 'x'}, '# seats']
  ],
  right: [
    ['ja', `Order # {id}: ${FILES}`, '{id}: {n}個', {id: 7, n: 2}, 'Order # 7: 2 files'],
    ['ja', '#{id}: {n, plural, one {file} other {files}}', '{id}', {id: 7, n: 2}, '#7: files'],
    ['ja', '# of rows', '行数', {}, '# of rows']
  ]
})

// prettier-ignore
testCheck('warning source-no-currency', {
  wrong: [
    ['de', 'Owed: {s, number, currency}', 'Offen: {s, number, currency}', {s: 4}, THROWS],
    ['de', 'Owed: {s, number, currency}', 'Offen: {s, number, ::currency/USD}', {s: 4}, THROWS]
  ],
  right: [['de', '{s, number, ::currency/USD}', 'Offen: {s, number, ::currency/USD}', {s: 4}, '$4.00']]
})
