import {cpSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import {createHostedApp, volto} from '../test/support/downloads.js'
import {describe, inTurn, timeProcess} from './measure.js'

export function startUp() {
  const cwd = createHostedApp('babel-7')
  cpSync(join(volto(), 'src'), join(cwd, 'src'), {recursive: true})
  const time = statement => () => {
    const script = `const start = performance.now(); ${statement}; console.log(performance.now() - start)`
    return {ms: Number(timeProcess(['-e', script], {cwd}).stdout)}
  }
  const options = "{ast: true, throws: false, messagesDir: 'messages'}"
  const results = inTurn({
    'loading the Babel plugin (target 30 ms)': time("require('intl-lockstep/babel')"),
    'swcPlugin() on Volto, warm (target 300 ms)': time(
      `require('intl-lockstep/swc').swcPlugin(${options})`
    ),
    'withLockstep() on Volto, warm (target 300 ms)': time(
      `require('intl-lockstep/next').withLockstep({}, ${options})`
    )
  })
  rmSync(cwd, {recursive: true})
  console.log('\nstart-up, with loading')
  for (const [name, result] of Object.entries(results))
    console.log(`  ${name}: ${describe(result)}`)
}
