// JSON with sorted keys, laid out to the byte as @formatjs/cli lays it out.

export type CompareMembers = (
  a: {key: string; value: unknown},
  b: {key: string; value: unknown}
) => number

function print(given: unknown, indent: string, compare?: CompareMembers): string | undefined {
  if (typeof given !== 'object' || given === null) return JSON.stringify(given)
  if ('toJSON' in given && typeof given.toJSON === 'function')
    return print(given.toJSON(), indent, compare)
  const inner = `${indent}  `
  if (Array.isArray(given))
    return `[${given.map(item => inner + (print(item, inner, compare) ?? 'null')).join(',')}${indent}]`
  const object = given as Record<string, unknown>
  const keys = Object.keys(object).sort(
    compare && ((a, b) => compare({key: a, value: object[a]}, {key: b, value: object[b]}))
  )
  let members = ''
  for (const key of keys) {
    const value = print(object[key], inner, compare)
    if (value !== undefined) members += `${members && ','}${inner}${JSON.stringify(key)}: ${value}`
  }
  return `{${members}${indent}}`
}

/** `printJson` for an object of many members that are in order already, without making it. */
export function printSortedJson<Item extends {id: string}>(
  items: Item[],
  valueOf: (item: Item) => unknown
): string {
  const members = items.map(
    item => `\n  ${JSON.stringify(item.id)}: ${print(valueOf(item), '\n  ')}`
  )
  return `{${members.join(',')}\n}\n`
}

export function printJson(value: unknown, compare?: CompareMembers): string {
  return `${print(value, '\n', compare)}\n`
}
