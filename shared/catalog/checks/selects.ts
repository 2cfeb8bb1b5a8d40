// What the keys of a select tell about its value.
import {
  type MessageFormatElement,
  type SelectElement,
  TYPE
} from '@formatjs/icu-messageformat-parser'
import {CATEGORIES} from '../plural-rules'

const GENDER =
  /^(?:(?:fe)?male|masculine|feminine|neuter|neutral|non_?binary|unknown|(?:wo)?man|s?he|they|him|her|[mf]|other)$/i

/** All but `other`. */
export function keysOf({options}: SelectElement): string[] {
  return Object.keys(options).filter(key => key !== 'other')
}

/** Whether an element is a select whose value cannot be a count. */
export function selectsWords(element: MessageFormatElement): boolean {
  if (element.type !== TYPE.select) return false
  return keysOf(element).some(key => !/^\d+$/.test(key) && !CATEGORIES.includes(key))
}

/** Languages differ in where they mark gender, so such a select is grammar and not content. */
export function selectsGender(select: SelectElement): boolean {
  return /gender|pronoun|^sex$/i.test(select.value) || keysOf(select).every(key => GENDER.test(key))
}
