import {existsSync} from 'node:fs'
import {join, parse, resolve, sep} from 'node:path'
import type picomatch from 'picomatch'
import {loadLazily} from '../load-lazily'
import {withSlashes} from './paths'

const createMatcher = loadLazily<typeof picomatch>('picomatch')

export interface Glob {
  /** The leading part that exists on disk. It is taken literally, so `app/[locale]` is a folder. */
  base: string
  /** The rest, with `/`. Empty where the pattern names a file or a folder. */
  rest: string
}

export function splitGlob(pattern: string, root: string): Glob {
  // A backslash escapes a bracket, and is otherwise a Windows separator.
  const slashed = pattern.replace(/\\(?![[\]()])/g, '/')
  const start = parse(slashed).root
  const segments = slashed.slice(start.length).split('/').filter(Boolean)
  let base = resolve(root, start)
  while (segments.length > 0) {
    const next = [segments[0]!, segments[0]!.replaceAll('\\', '')]
      .map(name => join(base, name))
      .find(existsSync)
    if (!next) break
    base = next
    segments.shift()
  }
  return {base, rest: segments.join('/')}
}

/** Tests absolute paths. A pattern that names a folder covers all that is in it. */
export function globMatcher({base, rest}: Glob): (path: string) => boolean {
  const prefix = base.endsWith(sep) ? base : base + sep
  if (!rest) return path => path === base || path.startsWith(prefix)
  // Plain parentheses are text, as in a Next.js route group; picomatch would read a regex group.
  const pattern = rest.replace(/(?<![@!?*+\\])\(([^()|]*)\)/g, '\\($1\\)')
  const regex = createMatcher().makeRe(pattern, {dot: true})
  return path => path.startsWith(prefix) && regex.test(withSlashes(path.slice(prefix.length)))
}
