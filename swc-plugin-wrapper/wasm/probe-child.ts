// The program that the probe starts. It compiles a sample, and exits with 0 if the plugin did its work.
import {writeSync} from 'node:fs'
import {createRequire} from 'node:module'
import {messageOf} from '../../shared/diagnostics/lockstep-error'

export interface ProbeRequest {
  kind: 'next' | 'swc'
  /** The host's package.json. */
  manifest: string
  /** The plugin's Wasm file. */
  plugin: string
  cacheRoot: string
}

interface Compiler {
  transform(code: string, options: object): Promise<{code: string}>
}

/** A mismatched plugin may still pass a file with no function or class, so this has both. */
const SAMPLE = `
import {FormattedMessage, useIntl} from 'react-intl'
export class Cart { count = 0; async add(...items) { this.count += items.length } }
export function Total({count = 0}) {
  const intl = useIntl()
  const title = () => intl.formatMessage({defaultMessage: 'Cart'})
  return <p title={\`\${title()}\`}><FormattedMessage defaultMessage="Total" /> {count}</p>
}`

async function compileSample({kind, manifest, plugin, cacheRoot}: ProbeRequest): Promise<void> {
  const load = createRequire(manifest)
  const compiler: Compiler =
    kind === 'next' ? await load('./dist/build/swc').loadBindings() : load('./')
  const {code} = await compiler.transform(SAMPLE, {
    filename: 'sample.jsx',
    swcrc: false,
    jsc: {
      parser: {syntax: 'ecmascript', jsx: true},
      target: 'es2022',
      experimental: {cacheRoot, plugins: [[plugin, {idInterpolationPattern: 'probed'}]]}
    }
  })
  if (code.match(/probed/g)?.length !== 2) throw new Error('The plugin gave the sample no ids.')
}

compileSample(JSON.parse(process.argv[2]!) as ProbeRequest).then(
  // Next's binding keeps threads alive.
  () => process.exit(0),
  (error: unknown) => {
    writeSync(2, messageOf(error))
    process.exit(1)
  }
)
