// Loads a parser from the user's project, which has it since it builds such files.
import {createRequire} from 'node:module'
import {dirname, join} from 'node:path'

const loaded = new Map<string, unknown>()

/** Under pnpm, a package is found only from the one that depends on it. */
function follow(route: string[], from: string): string | undefined {
  try {
    return route.reduce((path, name) => createRequire(path).resolve(name), from)
  } catch {
    return undefined
  }
}

/** The module at the end of the first route that leads somewhere from the file, or else from us. */
export function loadParser<Parser>(
  routes: string[][],
  root: string,
  file: string
): Parser | undefined {
  const path = join(root, file)
  const key = `${routes[0]} ${dirname(path)}`
  for (const from of [path, __filename]) {
    for (const route of routes) {
      const found = loaded.has(key) ? undefined : follow(route, from)
      if (found) loaded.set(key, createRequire(found)(found))
    }
  }
  return loaded.get(key) as Parser | undefined
}
