// Decides what each locale shows for an id: its translation, a parent's, or the source text.
import {TYPE} from '@formatjs/icu-messageformat-parser'
import {parseIcu} from '../../message/icu'
import {judge, type Verdict} from '../checks/usable'
import {withExactPlurals} from './exact-plurals'
import {type Ast, escapeIcu, type Message} from '../icu-parts'
import {parsedSource, type Inventory} from '../read/inventory'

export interface LocaleMessages {
  /** On the locale's own translation of an id. Undefined where it has none. */
  verdictOf: (id: string) => Verdict | undefined
  messageOf: (id: string) => Message | undefined
}

/** Whether a source text may have to be fitted to the locale that it fills in for. */
export function dependsOnLocale(text: string): boolean {
  return /::|plural|selectordinal/.test(text)
}

/** Each text is parsed once, when it is first asked for. */
export function createResolver(inventory: Inventory): (locale: string) => LocaleMessages {
  const {catalogs, defaultLocale, sources, parents} = inventory
  const byLocale = new Map<string, LocaleMessages>()
  const sharedFills = new Map<string, Message>()

  function parsedWith(locale: string, text: string, id: string): Ast | undefined {
    const parsed = parseIcu(text, {locale, ignoreTag: sources.get(id)?.descriptor.ignoreTag})
    return parsed.ok ? parsed.ast : undefined
  }

  function fill(id: string, locale: string, ownFills: Map<string, Message>): Message | undefined {
    const source = sources.get(id)
    if (!source) return undefined
    const text = source.descriptor.defaultMessage
    const parsed = parsedSource(source, defaultLocale)
    if (parsed && dependsOnLocale(text)) {
      const exact = withExactPlurals(source.descriptor, defaultLocale, locale)
      const isChanged = exact.text !== text || text.includes('::')
      const ast = (isChanged && parsedWith(locale, exact.text, id)) || parsed.ast
      return ownFills
        .set(id, {text: exact.text, ast, hasForeignPlural: !exact.isEquivalent})
        .get(id)
    }
    // An invalid text is shown as it is written, which is also where react-intl ends up, after an error.
    const message: Message = parsed
      ? {text, ast: parsed.ast}
      : {text: escapeIcu(text), ast: [{type: TYPE.literal, value: text}]}
    return sharedFills.set(id, message).get(id)
  }

  function open(locale: string): LocaleMessages {
    const translated = catalogs.get(locale)?.translated
    const ownParents = parents.get(locale) ?? []
    const verdicts = new Map<string, Verdict>()
    const ownFills = new Map<string, Message>()

    function verdictOf(id: string): Verdict | undefined {
      let verdict = verdicts.get(id)
      const entry = !verdict && translated?.get(id)
      if (entry) verdicts.set(id, (verdict = judge(entry, locale, inventory)))
      return verdict
    }

    function inherited(id: string): Message | undefined {
      for (const parent of ownParents) {
        const message = resolve(parent).verdictOf(id)?.message
        if (!message) continue
        // The hours of `::jm` follow the region, so a parent's text is parsed again.
        const ast = message.text.includes('::') && parsedWith(locale, message.text, id)
        return ast ? {...message, ast} : message
      }
      return undefined
    }

    return {
      verdictOf,
      messageOf: id =>
        verdictOf(id)?.message ??
        inherited(id) ??
        sharedFills.get(id) ??
        ownFills.get(id) ??
        fill(id, locale, ownFills)
    }
  }

  function resolve(locale: string): LocaleMessages {
    if (!byLocale.has(locale)) byLocale.set(locale, open(locale))
    return byLocale.get(locale)!
  }

  return resolve
}
