import {spawn} from 'node:child_process'
import {once} from 'node:events'
import {cpSync, readFileSync, rmSync, symlinkSync} from 'node:fs'
import {createServer} from 'node:net'
import {join} from 'node:path'
import {onTestFinished, vi} from 'vitest'
import {createHostedApp} from './downloads.js'
import {REPO, writeFiles} from './project.js'

const NEXT = 'node_modules/next/dist/bin/next'

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const {port} = server.address()
  server.close()
  return port
}

/** A real Next.js app with the packed package installed. It lasts for the current test. */
export function createNextApp(
  version,
  files = {},
  {example = false, host = `next-${version}`} = {}
) {
  const root = createHostedApp(host)
  const children = []
  onTestFinished(async () => {
    await Promise.all(children.map(each => each.stop()))
    rmSync(root, {recursive: true, force: true, maxRetries: 5})
  })
  const isSource = path => !/(package\.json|node_modules|\.next|\.intl-lockstep|build)$/.test(path)
  if (example) cpSync(join(REPO, 'examples/next'), root, {recursive: true, filter: isSource})
  writeFiles(root, files)

  function start(args, env) {
    const own = {
      ...process.env,
      NODE_ENV: undefined,
      NEXT_TELEMETRY_DISABLED: '1',
      NO_COLOR: '1',
      FORCE_COLOR: undefined,
      ...env
    }
    const child = spawn(process.execPath, args, {
      cwd: root,
      env: own,
      detached: true,
      stdio: ['ignore', 'pipe', 'pipe']
    })
    const closed = once(child, 'close')
    const running = {
      output: '',
      closed,
      async stop() {
        if (child.exitCode === null && child.signalCode === null)
          process.kill(-child.pid, 'SIGKILL')
        await closed
      }
    }
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', data => (running.output += data))
    children.push(running)
    return running
  }

  async function run(args, env) {
    const running = start(args, env)
    const [status] = await running.closed
    return {status, output: running.output}
  }

  async function serve(args, env) {
    const port = await freePort()
    const running = start(args, {...env, PORT: String(port)})
    const url = `http://localhost:${port}`
    const isUp = () =>
      fetch(`${url}/_next/static/none`).catch(() => Promise.reject(new Error(running.output)))
    await vi.waitFor(isUp, {timeout: 120_000, interval: 200})
    return Object.assign(running, {url, html: async path => (await fetch(url + path)).text()})
  }

  const flagsFor = bundler =>
    !bundler || (version.startsWith('15') && bundler === 'webpack') ? [] : [`--${bundler}`]
  return {
    root,
    path: name => join(root, name),
    write: more => writeFiles(root, more),
    json: name => JSON.parse(readFileSync(join(root, name), 'utf8')),
    remove: name => rmSync(join(root, name), {recursive: true}),
    /** Links `packages/<name>` as a workspace does. */
    linkPackage(name) {
      symlinkSync(`../packages/${name}`, join(root, 'node_modules', name))
      const manifest = this.json('package.json')
      this.write({
        'package.json': {...manifest, dependencies: {...manifest.dependencies, [name]: '*'}}
      })
    },
    run,
    next: (args, env) => run([NEXT, ...args], env),
    serve,
    build: (bundler, env) => run([NEXT, 'build', ...flagsFor(bundler)], env),
    start: () => serve([NEXT, 'start', '-H', 'localhost']),
    dev: bundler => serve([NEXT, 'dev', '-H', 'localhost', ...flagsFor(bundler)])
  }
}
