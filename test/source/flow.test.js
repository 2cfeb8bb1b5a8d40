import {transformSync} from '@babel/core'
import {messageId, transform} from 'intl-lockstep'
import lockstep from 'intl-lockstep/babel'
import {expect, test} from 'vitest'

const MODERN = `// @flow 😀
const TEXT = 'Constant' as string
export const messages = defineMessages<Keys>({a: {defaultMessage: 'Typed'}} as const)
export hook useTitle(): string {
  return useIntl().formatMessage<string>({defaultMessage: TEXT})
}
export default component Hint(size: number, 'data-a' as a: string) renders Text {
  return <FormattedMessage defaultMessage="Mind &amp; step" values={{n: size as number}} />
}`
const TEXTS = ['Typed', 'Constant', 'Mind & step']

function withBabel(code, ...plugins) {
  const settings = {filename: 'a.js', configFile: false, babelrc: false}
  return transformSync(code, {
    ...settings,
    plugins: [...plugins, 'babel-plugin-syntax-hermes-parser']
  })
}

test('components, hooks, `as` and type arguments get their ids, from the text and under Babel', () => {
  const {code, descriptors, diagnostics} = transform(MODERN, 'a.js')
  expect(diagnostics).toEqual([])
  expect(descriptors.map(each => each.defaultMessage)).toEqual(TEXTS)
  const ofBabel = withBabel(MODERN, lockstep)
  expect(ofBabel.metadata['react-intl'].messages).toEqual(descriptors)
  for (const defaultMessage of TEXTS) {
    for (const compiled of [withBabel(code), ofBabel])
      expect(compiled.code).toContain(messageId({defaultMessage}))
  }
})

test.each(['// @flow\n', ''])('a type argument is no comparison, after %j', pragma => {
  const {descriptors} = transform(`${pragma}defineMessage<Key>({defaultMessage: 'Typed'})`, 'a.js')
  expect(descriptors).toMatchObject([{defaultMessage: 'Typed'}])
})

test("a component's parameter hides a constant", () => {
  const code = `const text = 'A'\ncomponent A(text: string) { return $t({defaultMessage: text}) }`
  expect(transform(code, 'a.js').diagnostics).toMatchObject([{code: 'not-static'}])
})

test('a syntax error is placed where Flow places it', () => {
  const {diagnostics} = transform(`${MODERN}\nconst = 1`, 'a.js')
  expect(diagnostics).toMatchObject([{code: 'syntax-error', line: 10}])
})
