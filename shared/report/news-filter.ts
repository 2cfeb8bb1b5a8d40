/** For watchers: each call passes on the items that the call before it did not have. */
export function createNewsFilter<Item>(keyOf: (item: Item) => string): (items: Item[]) => Item[] {
  let known = new Set<string>()
  return items => {
    const earlier = known
    const keys = items.map(keyOf)
    known = new Set(keys)
    return items.filter((_, index) => !earlier.has(keys[index]!))
  }
}
