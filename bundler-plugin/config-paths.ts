import {resolve} from 'node:path'
import type {Build} from '../shared/build/build'
import {absentConfigs} from '../shared/config/config-file'
import type {Options} from '../shared/config/options'

/** The build's config file if it has one, and the paths at which a new one would take over. */
export function configPaths({given, hostRoot, options: {configFile}}: Build): {
  present: string[]
  absent: string[]
} {
  const start = resolve(hostRoot ?? '', (given as Options | undefined)?.root ?? '')
  return {present: configFile ? [configFile.path] : [], absent: absentConfigs(start, configFile)}
}
