// The commonest catalog is one object of strings. JSON.parse reads that several times as fast as
// a tree is built, and shares each id's string among all locales.
import {isPlainObject} from '../../../message/descriptor'
import type {Entry, Section} from '../content'

const MEMBER = /"[^"\\]*(?:\\.[^"\\]*)*"\s*:\s*"[^"\\]*(?:\\.[^"\\]*)*"\s*[,}]\s*/y

function readEntries(text: string, keepsEmpty: boolean): Entry[] | undefined {
  const entries: Entry[] = []
  try {
    MEMBER.lastIndex = text.indexOf('"')
    const object: unknown = JSON.parse(text)
    if (!isPlainObject(object)) return undefined
    const ids = Object.keys(object)
    // An object lists keys that are numbers first, which would put the offsets out of step.
    if (ids.length < 2 || /^\d+$/.test(ids[0]!) || Object.hasOwn(object, '$schema'))
      return undefined
    for (const id of ids) {
      const value = object[id] as string
      if (value || keepsEmpty) entries.push({id, text: value, offset: MEMBER.lastIndex})
      if (!MEMBER.test(text)) return undefined
    }
  } catch {
    return undefined
  }
  // Members are left over where a key stands twice.
  return MEMBER.lastIndex === text.length ? entries : undefined
}

/** Undefined for any other file, and for one with a fault, which the tree then explains. */
export function readFlatJson(text: string, locale: string): Section | undefined {
  const translated = readEntries(text, false)
  let entries = text.includes('""') ? undefined : translated
  return (
    translated && {
      locale,
      translated,
      get entries() {
        return (entries ??= readEntries(text, true)!)
      }
    }
  )
}
