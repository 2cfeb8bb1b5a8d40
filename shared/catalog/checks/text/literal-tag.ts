import type {Check} from '../check'

const SELF_CLOSING = /<([a-z][\w.-]*)\s*\/>/i

export const literalTag: Check = {
  code: 'literal-tag',
  level: 'warning',
  readsPlainText: true,
  find({own, source, ignoreTag}) {
    const [tag, name] = (own.text.includes('/>') && SELF_CLOSING.exec(own.text)) || []
    // A source with such a tag is meant for HTML, where they work.
    if (!tag || !source || ignoreTag || SELF_CLOSING.test(source.text)) return []
    const about = [`<${name}>`, `{${name}}`].filter(each => source.arguments.has(each))
    const form = about[0]?.replace(/^<.*/, `$&</${name}>`)
    return [
      {
        says: `has ${tag}, which is shown as it is written.\n${form ? `Write ${form}, as the source does.` : 'Remove it.'}`,
        about
      }
    ]
  }
}
