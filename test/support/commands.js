// Projects with messages and translations, for the tests of the command.
import {join} from 'node:path'
import {createIntl} from 'react-intl'
import {expect} from 'vitest'
import {createProject, REPO, runNode} from './project.js'

export const FORMATJS = join(REPO, 'node_modules/@formatjs/cli/bin/formatjs')

/** A source with one message on each line. A value is the text of that id, or a whole descriptor. */
export function sourceOf(messages) {
  const descriptors = Object.entries(messages).map(([id, value]) =>
    typeof value === 'string' ? {id, defaultMessage: value} : value
  )
  const codeOf = descriptor => JSON.stringify(descriptor).replace(/(?<=[{,])"(\w+)":/g, '$1:')
  return descriptors.map(each => `intl.formatMessage(${codeOf(each)}, values)\n`).join('')
}

/** Messages in `src/app.js`, and translations that the config expects in `lang/[locale].json`. */
export function createApp(messages, files = {}, config = {}) {
  const project = createProject({
    'src/app.js': sourceOf(messages),
    'intl-lockstep.config.json': {translations: 'lang/[locale].json', ...config},
    ...files
  })
  return {
    ...project,
    formatjs: (...args) => runNode([FORMATJS, ...args], project.root),
    /** Runs a command that must succeed. */
    run(...args) {
      const result = project.cli(...args)
      expect(result.status, result.stderr).toBe(0)
      return result
    },
    /** Runs a command that must fail, and returns what it says. */
    fail(...args) {
      const {status, stderr} = project.cli(...args)
      expect(status, stderr).toBe(1)
      expect(stderr).not.toMatch(/^\s+at .*:\d+:\d+\)?$/m)
      return stderr
    },
    diagnostics: (...args) => JSON.parse(project.cli('check', '--reporter', 'json', ...args).stdout)
  }
}

/** Formats the messages of a compiled catalog with react-intl, and throws its errors. */
export function formatterOf(locale, messages) {
  const onError = error => {
    throw error
  }
  const intl = createIntl({locale, messages, timeZone: 'UTC', onError})
  return (id, values, options) => intl.formatMessage({id}, values, options)
}
