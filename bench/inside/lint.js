// Lints each of Volto's .jsx files that mentions messages, and prints the time inside our rules.
import {readFileSync} from 'node:fs'
import {Linter} from 'eslint'
import lockstep from '../../dist/eslint.mjs'
import {sourcesIn} from '../inputs.js'

let ours = 0
for (const rule of Object.values(lockstep.rules)) {
  const {create} = rule
  rule.create = context => ({
    Program() {
      const start = performance.now()
      create(context).Program()
      ours += performance.now() - start
    }
  })
}

const jsx = {files: ['**/*.jsx'], languageOptions: {parserOptions: {ecmaFeatures: {jsx: true}}}}
const linter = new Linter()
let findings = 0
const times = sourcesIn(process.cwd()).flatMap(path => {
  const code = readFileSync(path, 'utf8')
  if (!path.endsWith('.jsx') || !/formatMessage|FormattedMessage/.test(code)) return []
  ours = 0
  const messages = linter.verify(code, [lockstep.configs.recommended, jsx], path)
  findings += messages.filter(each => each.ruleId === 'intl-lockstep/missing-value').length
  return ours
})

const warm = times.slice(20).sort((a, b) => a - b)
const mean = warm.reduce((sum, each) => sum + each) / warm.length
const slow = warm[Math.floor(warm.length * 0.95)]
console.log(JSON.stringify({ms: mean, slow, files: warm.length, findings}))
