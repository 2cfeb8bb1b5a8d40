// Whatever goes wrong during a write, only whole files are left.
import {spawn, spawnSync} from 'node:child_process'
import {once} from 'node:events'
import {chmodSync, readdirSync} from 'node:fs'
import {extract, readDescriptors} from 'intl-lockstep'
import {expect, onTestFinished, test} from 'vitest'
import {createProject, readTree, REPO, runNode} from '../support/project.js'

const source = (name, count = 1) =>
  Array.from({length: count}, (_, index) => `$t({defaultMessage: '${name} ${index}'})`).join('\n')
const extraction = (root, more = '') =>
  `require('intl-lockstep').extract({root: ${JSON.stringify(root)}, messagesDir: 'out', ${more}})`

async function projectWithOldSidecar() {
  const project = createProject({'a.js': source('Old')})
  await extract({root: project.root, messagesDir: 'out'})
  project.write({'a.js': source('New', 500)})
  return {...project, old: readTree(project.path('out'))}
}

test('eight processes share one messagesDir and one cache', async () => {
  const files = Object.fromEntries(
    Array.from({length: 10}, (_, index) => [`src/${index}.js`, source(index, 100)])
  )
  const {root, path} = createProject({'package.json': {}, ...files})
  const script = index => `(async () => {
    for (let run = 0; run < 4; run++) await ${extraction(root, `idInterpolationPattern: 'p${index % 2}-'.repeat(run + 1) + '[contenthash:12]'`)}
  })()`
  const writers = Array.from({length: 8}, (_, index) =>
    spawn(process.execPath, ['-e', script(index)], {cwd: REPO, stdio: 'inherit'})
  )
  const exits = await Promise.all(writers.map(writer => once(writer, 'exit')))

  expect(exits.map(([code]) => code)).toEqual(Array(8).fill(0))
  expect(readdirSync(path('out/src'))).toHaveLength(10)
  const {descriptors, diagnostics} = await readDescriptors(path('out'))
  expect([descriptors.length, diagnostics]).toEqual([1000, []])
})

test('a process killed in the middle of a write leaves the old file', async () => {
  const {root, path, old} = await projectWithOldSidecar()
  const dieHalfway = `
    const fs = require('fs'), write = fs.writeFileSync
    fs.writeFileSync = (file, bytes) => {
      write(file, file.includes('/out/') ? bytes.subarray(0, 100) : bytes)
      if (file.includes('/out/')) process.kill(process.pid, 'SIGKILL')
    }`
  expect(runNode(['-e', `${dieHalfway};${extraction(root)}`], REPO).signal).toBe('SIGKILL')
  expect(readTree(path('out'))).toMatchObject(old)
  expect(await readDescriptors(path('out'))).toMatchObject({
    descriptors: [{defaultMessage: 'Old 0'}],
    diagnostics: []
  })
})

test.runIf(process.platform !== 'win32')(
  'a write that finds no room is an error with the path',
  async () => {
    const {root, path, old} = await projectWithOldSidecar()
    // A cap on file size fails a write halfway, as a full disk does, and needs no mount.
    const capped = [
      '-c',
      'trap "" XFSZ; ulimit -f 4; exec "$0" "$@"',
      process.execPath,
      '-e',
      extraction(root)
    ]
    expect(spawnSync('sh', capped, {cwd: REPO, encoding: 'utf8'}).stderr).toContain(
      `Cannot write ${path('out/a.js.json')}: EFBIG`
    )
    expect(readTree(path('out'))).toEqual(old)
  }
)

test.runIf(process.platform !== 'win32')(
  'a read-only folder is an error with the path',
  async () => {
    const {root, path, old} = await projectWithOldSidecar()
    chmodSync(root, 0o755)
    chmodSync(path('out'), 0o555)
    onTestFinished(() => chmodSync(path('out'), 0o755))
    // Root may write anywhere, so it loads the package and then becomes nobody.
    const asUser =
      "require('intl-lockstep').transform('$t()', 'a.js'); if (process.getuid() === 0) process.setuid(65534)"
    const {stderr} = runNode(['-e', `${asUser};${extraction(root)}`], REPO)
    expect(stderr).toContain(`Cannot write ${path('out/a.js.json')}: EACCES`)
    expect(readTree(path('out'))).toEqual(old)
  }
)
