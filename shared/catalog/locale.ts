// Locale names as people spell them, and which locale stands in for which.

const PLAIN_TAG = /^[a-z]{2}(-[A-Z][a-z]{3})?(-([A-Z]{2}|\d{3}))?$/
const SCRIPT_MODIFIERS = new Map([
  ['latin', 'Latn'],
  ['cyrillic', 'Cyrl'],
  ['devanagari', 'Deva']
])

let languageNames: Intl.DisplayNames | undefined

function englishNameOf(language: string): string | undefined {
  languageNames ??= new Intl.DisplayNames('en', {type: 'language', fallback: 'none'})
  return languageNames.of(language)
}

/** Splits POSIX's `sr_RS.UTF-8@latin` and Android's `pt-rBR` as well as a language tag. */
function subtagsOf(name: string): string[] {
  const [main = '', ...modifiers] = name.replace(/\.utf-?8/i, '').split('@')
  const subtags = main.replace(/-r(?=[A-Z]{2}$)/, '-').split(/[-_]/)
  for (const modifier of modifiers) {
    const script = SCRIPT_MODIFIERS.get(modifier.toLowerCase()) ?? modifier
    if (script.length === 4) subtags.splice(1, 0, script)
    else if (modifier !== 'euro') subtags.push(modifier)
  }
  return subtags
}

function withUsualCase(subtag: string, index: number): string {
  const lower = subtag.toLowerCase()
  if (index > 0 && subtag.length === 2) return subtag.toUpperCase()
  return index > 0 && subtag.length === 4 ? lower[0]!.toUpperCase() + lower.slice(1) : lower
}

/**
 * The language tag that a name stands for, which is safe as a file name. Old codes such as `iw`
 * are kept, since the app asks for its catalog by that code.
 */
export function canonicalLocale(name: string): string | undefined {
  const tag = subtagsOf(name).map(withUsualCase).join('-')
  if (PLAIN_TAG.test(tag)) return tag
  if (!/^[a-z]{2,3}(-|$)/.test(tag)) return undefined
  try {
    Intl.getCanonicalLocales(tag)
  } catch {
    return undefined
  }
  const language = languageOf(tag)
  return language.length === 2 || englishNameOf(language) ? tag : undefined
}

/** Whether a name that is no language tag may be meant as one: `de_DEU_1`, `xyz`, `german`. */
export function resemblesLocale(name: string): boolean {
  if (/^[a-z]{2,3}([^a-z]|$)/i.test(name)) return true
  const letters = [...'abcdefghijklmnopqrstuvwxyz']
  const word = name.toLowerCase().split(/[^a-z]/)[0]
  return letters.some(a => letters.some(b => englishNameOf(a + b)?.toLowerCase() === word))
}

/** The locale of an option, which has been checked already. */
export function localeOfOption(name: string): string {
  return canonicalLocale(name) ?? name
}

export function languageOf(locale: string): string {
  return locale.split('-', 1)[0]!
}

const scriptOf = (tag: string): string => new Intl.Locale(tag).maximize().script ?? ''

/** Whether two locales differ in no more than their region. */
export function isSameLanguage(a: string, b: string): boolean {
  return a === b || (languageOf(a) === languageOf(b) && scriptOf(a) === scriptOf(b))
}

/** Those of `available` that a locale is a variant of, nearest first. None has another script. */
export function parentLocales(locale: string, available: string[]): string[] {
  const own = locale.split('-')
  const relatives = available.filter(other => other !== locale && languageOf(other) === own[0])
  if (own.length === 1 || relatives.length === 0) return []
  const script = scriptOf(locale)
  return relatives
    .filter(other => other.split('-').every(subtag => own.includes(subtag) || subtag === script))
    .filter(other => scriptOf(other) === script)
    .sort((a, b) => b.split('-').length - a.split('-').length || a.length - b.length)
}

/**
 * Those of `available` that fill a locale's gaps, in order: its parents and its `fallbackLocales`,
 * then theirs. Its own language comes before any other.
 */
export function fallbackChain(
  locale: string,
  available: string[],
  fallbackLocales: Record<string, string[]>
): string[] {
  const named = new Map(
    Object.entries(fallbackLocales).map(([name, list]) => [localeOfOption(name), list])
  )
  const known = [...new Set([...available, ...named.keys()])]
  const chain = new Set<string>()
  const fallbacksOf = (tag: string): string[] => named.get(tag)?.map(localeOfOption) ?? []

  function add(tag: string): void {
    if (chain.has(tag)) return
    chain.add(tag)
    // `es-MX` may name `es-419`, which is nearer to it than its parent `es`.
    const variants = fallbacksOf(tag).filter(other => isSameLanguage(tag, other))
    for (const other of [...variants, ...parentLocales(tag, known)]) add(other)
  }

  add(locale)
  // A set's iterator also visits what is added on the way, and each locale only once.
  for (const tag of chain) fallbacksOf(tag).forEach(add)
  return [...chain].filter(tag => tag !== locale && available.includes(tag))
}
