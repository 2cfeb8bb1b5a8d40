import {isPlainObject} from '../../../message/descriptor'

/** Texts are always quoted, so that no reader takes `no` or `1e3` for anything else. */
export function yamlString(text: string): string {
  return JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029\uFEFF\uFFFE\uFFFF]/g,
    char => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  )
}

export function yamlKey(key: string): string {
  const isPlain =
    /^[a-z][\w.-]*$/i.test(key) && !/^(y|n|yes|no|on|off|true|false|null|e-?\d+)$/i.test(key)
  return isPlain ? key : yamlString(key)
}

/** YAML allows a longer key only after a question mark. */
export const isShortKey = (key: string): boolean => yamlKey(key).length <= 1000

/** The lines of one key and its value. `step` is one level of indentation. */
export function yamlLines(key: string, value: unknown, step: string): string[] {
  const name = yamlKey(key)
  const head = isShortKey(key) ? [`${name}:`] : [`? ${name}`, ':']
  const members: [string, unknown][] =
    value instanceof Map ? [...value] : isPlainObject(value) ? Object.entries(value) : []
  if (members.length > 0)
    return [...head, ...members.flatMap(each => yamlLines(...each, step)).map(line => step + line)]
  const scalar = typeof value === 'string' ? yamlString(value) : JSON.stringify(value)
  return head.with(-1, `${head.at(-1)} ${scalar}`)
}
