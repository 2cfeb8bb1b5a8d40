import {createHash} from 'node:crypto'

/** The default id by the rule, worked out without the package. */
export function ruleId(text, description) {
  const content = description ? `${text}#${description}` : text
  return createHash('sha512').update(content).digest('base64').slice(0, 6)
}
