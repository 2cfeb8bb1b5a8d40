// Applies .gitignore files as git does, without needing git.
import {existsSync} from 'node:fs'
import {join, relative} from 'node:path'
import type ignore from 'ignore'
import {loadLazily} from '../load-lazily'
import {foldersUpFrom, withSlashes} from './paths'
import {readText} from './read-text'

const createIgnore = loadLazily<typeof ignore>('ignore')

/** The rules in force in a folder, innermost first, each with the way from its own folder to there. */
export type IgnoreRules = {matcher: ignore.Ignore; prefix: string}[]

export function withIgnoreFile(rules: IgnoreRules, path: string, prefix = ''): IgnoreRules {
  if (!existsSync(path)) return rules
  return [
    {
      matcher: createIgnore()({ignorecase: false, allowRelativePaths: true}).add(readText(path)),
      prefix
    },
    ...rules
  ]
}

/** The rules that the repository's folders above `start` set. */
export function inheritedRules(start: string): IgnoreRules {
  const above = [...foldersUpFrom(start)]
  const top = above.findIndex(folder => existsSync(join(folder, '.git')))
  if (top < 0) return []
  const prefixFrom = (folder: string): string =>
    folder === start ? '' : `${withSlashes(relative(folder, start))}/`
  let rules = withIgnoreFile([], join(above[top]!, '.git/info/exclude'), prefixFrom(above[top]!))
  for (const folder of above.slice(1, top + 1).reverse()) {
    rules = withIgnoreFile(rules, join(folder, '.gitignore'), prefixFrom(folder))
  }
  // A project in an ignored folder is not part of that repository.
  return rules.some(({matcher, prefix}) => prefix && matcher.ignores(prefix)) ? [] : rules
}

export function enterFolder(rules: IgnoreRules, name: string): IgnoreRules {
  return rules.map(({matcher, prefix}) => ({matcher, prefix: `${prefix}${name}/`}))
}

/** A folder's `name` ends in `/`. */
export function isIgnored(rules: IgnoreRules, name: string): boolean {
  for (const {matcher, prefix} of rules) {
    const {ignored, unignored} = matcher.test(prefix + name)
    if (ignored || unignored) return ignored
  }
  return false
}
