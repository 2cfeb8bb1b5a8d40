// Decides what each locale shows for an id: its translation, a parent's, or the source text.
import {TYPE} from '@formatjs/icu-messageformat-parser'
import {parseIcu} from '../message/icu'
import {judge, type Verdict} from './checks/usable'
import {withExactPlurals} from './exact-plurals'
import {type Ast, escapeIcu} from './icu-parts'
import {parsedSource, type Project, type Source} from './project'

export interface Message {
  text: string
  ast: Ast
  /** The locale whose catalog it is from. Unset for the source text. */
  origin?: string
  /** Set for a source text whose plural goes wrong under this locale's rules. */
  hasForeignPlural?: boolean
}

export interface LocaleMessages {
  /** On the locale's own translation of an id. Undefined where it has none. */
  verdictOf: (id: string) => Verdict | undefined
  messageOf: (id: string) => Message | undefined
}

/** Each translation is parsed once, when it is first asked for. */
export function createResolver(project: Project): (locale: string) => LocaleMessages {
  const {catalogs, defaultLocale, sources, parents} = project
  const byLocale = new Map<string, LocaleMessages>()
  const sharedFills = new Map<Source, Message>()

  function parsedWith(locale: string, text: string, id: string): Ast | undefined {
    const parsed = parseIcu(text, {locale, ignoreTag: sources.get(id)?.descriptor.ignoreTag})
    return parsed.ok ? parsed.ast : undefined
  }

  function fill(source: Source, locale: string): Message {
    const shared = sharedFills.get(source)
    if (shared) return shared
    const {id, defaultMessage: text} = source.descriptor
    const parsed = parsedSource(source, defaultLocale)
    if (parsed && /::|plural|selectordinal/.test(text)) {
      const exact = withExactPlurals(source.descriptor, defaultLocale, locale)
      const ast = parsedWith(locale, exact.text, id) ?? parsed.ast
      return {text: exact.text, ast, hasForeignPlural: !exact.isEquivalent}
    }
    // An invalid text is shown as it is written, which is also where react-intl ends up, after an error.
    const message: Message = parsed
      ? {text, ast: parsed.ast}
      : {text: escapeIcu(text), ast: [{type: TYPE.literal, value: text}]}
    sharedFills.set(source, message)
    return message
  }

  function open(locale: string): LocaleMessages {
    const entries = catalogs.get(locale)?.entries
    const chain = [locale, ...(parents.get(locale) ?? [])]
    const verdicts = new Map<string, Verdict>()

    function verdictOf(id: string): Verdict | undefined {
      const entry = entries?.get(id)
      if (!entry?.text) return undefined
      let verdict = verdicts.get(id)
      if (!verdict) verdicts.set(id, (verdict = judge(entry, locale, project)))
      return verdict
    }

    function messageOf(id: string): Message | undefined {
      for (const origin of chain) {
        const ast = (origin === locale ? verdictOf(id) : resolve(origin).verdictOf(id))?.ast
        if (!ast) continue
        const {text} = catalogs.get(origin)!.entries.get(id)!
        // The hours of `::jm` follow the region, so a parent's text is parsed again.
        const ownAst = origin !== locale && text.includes('::') && parsedWith(locale, text, id)
        return {text, ast: ownAst || ast, origin}
      }
      const source = sources.get(id)
      return source && fill(source, locale)
    }

    return {verdictOf, messageOf}
  }

  function resolve(locale: string): LocaleMessages {
    if (!byLocale.has(locale)) byLocale.set(locale, open(locale))
    return byLocale.get(locale)!
  }

  return resolve
}
