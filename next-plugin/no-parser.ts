import {join} from 'node:path'
import {LockstepError} from '../shared/diagnostics/lockstep-error'
import {findPackage} from '../shared/files/packages'
import {PARSER_PACKAGE} from '../shared/build/remove-parser'
import {type NextConfig, withAlias} from './next-config'

/** Under pnpm each of these is found only from the one before it. */
const WAY_TO_PARSER = ['react-intl', 'intl-messageformat', PARSER_PACKAGE]

export function withoutParser(config: NextConfig, appFolder: string): NextConfig {
  const parser = WAY_TO_PARSER.reduce((from, name) => findPackage(name, from) ?? from, appFolder)
  if (!parser.endsWith('icu-messageformat-parser')) {
    throw new LockstepError(
      `Option \`removeParser\` found no ${PARSER_PACKAGE} from ${appFolder}.\n` +
        "Add react-intl to the app's dependencies, and install them."
    )
  }
  return withAlias(config, PARSER_PACKAGE, join(parser, 'no-parser.js'), appFolder)
}
