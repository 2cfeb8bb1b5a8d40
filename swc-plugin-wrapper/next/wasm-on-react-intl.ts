// Under webpack, the App Router runs SWC plugins over node_modules too, react-intl included.
import {existsSync} from 'node:fs'
import {join, resolve} from 'node:path'
import type {Diagnostic} from '../../shared/diagnostics/diagnostic'
import type {ResolvedOptions} from '../../shared/config/options'
import {findPackage, IN_NODE_MODULES} from '../../shared/files/packages'
import {sourceName} from '../../shared/files/paths'
import {readText} from '../../shared/files/read-text'
import type {ScanResult} from '../../shared/scan/scan'
import {type Inspector, scanFile} from '../../shared/scan/scan-file'

/** The first place in react-intl's own code at which the Wasm plugin would fail this build. */
export function failureInReactIntl(
  scanned: ScanResult,
  appFolder: string,
  options: ResolvedOptions,
  inspector: Inspector
): Diagnostic[] {
  const hasAppRouter = ['app', 'src/app'].some(name => existsSync(join(appFolder, name)))
  const entry = join(findPackage('react-intl', appFolder) ?? appFolder, 'index.js')
  if (process.env.TURBOPACK || !hasAppRouter || !IN_NODE_MODULES.test(entry) || !existsSync(entry))
    return []
  const isClientOfReactIntl = (file: string): boolean =>
    /['"]use client['"][^]*from\s*['"]react-intl['"]/.test(readText(resolve(options.root, file)))
  if (![...scanned.files.keys()].some(isClientOfReactIntl)) return []

  const found = scanFile(
    readText(entry),
    sourceName(entry, options.root),
    {...options, throws: true},
    inspector
  )
  const message =
    "Under webpack, the App Router runs @swc/plugin-formatjs over react-intl's own code, and it fails here.\n" +
    'Build with Turbopack, or use `withLockstep` with its default engine.'
  const failure = found?.diagnostics.find(each => each.code === 'wasm-differs')
  return failure ? [{...failure, severity: 'error', message}] : []
}
