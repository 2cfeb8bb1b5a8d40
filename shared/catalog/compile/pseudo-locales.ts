// FormatJS's pseudo-locales, which show what is not translated or will not fit.
import {type MessageFormatElement, TYPE} from '@formatjs/icu-messageformat-parser'
import type {Ast} from '../icu-parts'

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'
const ACCENTED = 'ȧƀƈḓḗƒɠħīĵķŀḿƞǿƥɋřşŧŭṽẇẋẏẑȦƁƇḒḖƑƓĦĪĴĶĿḾȠǾƤɊŘŞŦŬṼẆẊẎẐ'
const FLIPPED = 'ɐqɔpǝɟƃɥıɾʞʅɯuodbɹsʇnʌʍxʎz∀ԐↃᗡƎℲ⅁HIſӼ⅂WNOԀÒᴚS⊥∩ɅMX⅄Z'

const literal = (value: string): MessageFormatElement => ({type: TYPE.literal, value})

function mapText(ast: Ast, change: (text: string) => string): Ast {
  return ast.map(element => {
    if (element.type === TYPE.literal) return literal(change(element.value))
    if (element.type === TYPE.tag) return {...element, children: mapText(element.children, change)}
    if (!('options' in element)) return element
    const branches = Object.entries(element.options).map(([key, {value}]) => [
      key,
      {value: mapText(value, change)}
    ])
    return {...element, options: Object.fromEntries(branches)}
  })
}

function mapLetters(ast: Ast, alphabet: string, doubled = ''): Ast {
  const swap = (letter: string): string =>
    alphabet[LETTERS.indexOf(letter)]!.repeat(doubled.includes(letter) ? 2 : 1)
  return mapText(ast, text => text.replace(/[a-zA-Z]/g, swap))
}

function append(ast: Ast, text: string): Ast {
  const last = ast.at(-1)
  return last?.type === TYPE.literal
    ? ast.with(-1, literal(last.value + text))
    : [...ast, literal(text)]
}

function prepend(text: string, ast: Ast): Ast {
  const [first] = ast
  return first?.type === TYPE.literal
    ? ast.with(0, literal(text + first.value))
    : [literal(text), ...ast]
}

export const PSEUDO_LOCALES = {
  'xx-LS': ast => append(ast, 'S'.repeat(25)),
  'xx-AC': ast => mapText(ast, text => text.toUpperCase()),
  'xx-HA': ast => prepend('[javascript]', ast),
  'en-XA': ast => [literal('['), ...mapLetters(ast, ACCENTED, 'aeou'), literal(']')],
  'en-XB': ast => [literal('\u202E'), ...mapLetters(ast, FLIPPED), literal('\u202C')]
} satisfies Record<string, (ast: Ast) => Ast>

export type PseudoLocale = keyof typeof PSEUDO_LOCALES
