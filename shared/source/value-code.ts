import type {JsonValue} from '../message/descriptor'

/** A value as JavaScript source that is also safe inside a `<script>` element. */
export function valueCode(value: JsonValue): string {
  return (
    JSON.stringify(value)
      .replace(
        /<(?=[/!])|[\u2028\u2029]/g,
        char => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
      )
      // Written plainly, this key would set the prototype.
      .replace(/(?<=[{,])"__proto__":/g, '["__proto__"]:')
  )
}
