import {rmSync} from 'node:fs'
import {join} from 'node:path'
import {expect, onTestFinished, test} from 'vitest'
import {createHostedApp} from '../support/downloads.js'
import {runNode} from '../support/project.js'

test('swcPlugin refuses the newest @swc/core, on which the plugin does crash', () => {
  const root = createHostedApp('swc-newest')
  onTestFinished(() => rmSync(root, {recursive: true}))

  const refused = runNode(['-e', "require('intl-lockstep/swc').swcPlugin()"], root)
  expect(refused.status).toBe(1)
  expect(refused.stderr).toMatch(
    /@swc\/plugin-formatjs 9\.12\.1 does not run on @swc\/core 1\.16\.31: .*\n.*intl-lockstep\/loader/
  )

  const experimental = {plugins: [['@swc/plugin-formatjs', {}]], cacheRoot: join(root, 'cache')}
  const options = JSON.stringify({jsc: {experimental}})
  const compile = `require('@swc/core').transformSync('export function a() {}', ${options})`
  expect(runNode(['-e', compile], root).stderr).toContain('failed to invoke plugin')
})
