// `intl-lockstep/eslint`: what `check` says of a source, as rules that are named as its codes are.
import type {ESLint, Linter, Rule} from 'eslint'
import {VERSION} from '../shared/version'
import {createRule} from './rule'

/** By code: the severity in `configs.recommended`, and what the rule finds. */
const RULES: Record<string, [Linter.StringSeverity, string]> = {
  'missing-value': ['warn', 'A call or an element lacks an argument or a tag of its message'],
  'unknown-message': ['warn', 'A key is not in its set of messages'],
  'unused-message': ['off', 'Nothing uses a message'],
  'invalid-icu': ['error', 'A text is not valid ICU'],
  'id-conflict': ['error', 'Two texts of a file have one id'],
  'too-large': ['error', 'A text or a file is past a limit'],
  'syntax-error': ['error', 'The file does not parse'],
  'internal-error': ['error', 'intl-lockstep failed on the file'],
  // Some of these are errors of a build and others only warnings, while a rule has one severity.
  'not-static': ['warn', 'A part of a descriptor is computed'],
  'unknown-encoding': ['warn', 'A text has characters that could not be decoded'],
  'unmarked-descriptor': ['warn', 'A descriptor stands where it is not compiled'],
  'not-a-descriptor': ['warn', 'What is defined as a message is none'],
  'empty-message': ['warn', 'A text is empty'],
  'reads-compiled-text': ['warn', 'Code reads a text that compiling changes'],
  'ignore-tag-elsewhere': ['warn', '`ignoreTag` is set for a text that is parsed elsewhere'],
  'joined-messages': ['warn', 'A sentence is put together from several messages'],
  'lost-no-break-space': ['warn', 'A no-break space becomes a plain one'],
  'source-quoted-argument': ['warn', 'An apostrophe turns an argument into text'],
  'source-unreachable-branch': ['warn', 'A branch of a plural is never shown'],
  'source-literal-pound': ['warn', 'A `#` is shown as it is, not as a number'],
  'source-no-currency': ['warn', 'An amount of money has no currency']
}

export interface Plugin extends ESLint.Plugin {
  rules: Record<string, Rule.RuleModule>
  configs: {recommended: Linter.Config}
}

const entries = Object.entries(RULES)
const recommended: Linter.Config = {
  name: 'intl-lockstep/recommended',
  rules: Object.fromEntries(
    entries
      .filter(([, [severity]]) => severity !== 'off')
      .map(([code, [severity]]) => [`intl-lockstep/${code}`, severity])
  )
}

const plugin: Plugin = {
  meta: {name: 'intl-lockstep', version: VERSION},
  rules: Object.fromEntries(entries.map(([code, [, about]]) => [code, createRule(code, about)])),
  configs: {recommended}
}
recommended.plugins = {'intl-lockstep': plugin}

export default plugin
