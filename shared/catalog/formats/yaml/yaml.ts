import type {CatalogFormat} from '../format'
import {readTree} from '../tree/read-tree'
import {commentLines} from '../tree/shapes'
import {parseYaml} from './parse-yaml'
import {yamlLines} from './print-yaml'

export const yaml: CatalogFormat = {
  extensions: ['yaml', 'yml'],
  parse: (text, context) => readTree(text, parseYaml(text), 'yaml', context),

  printExtraction(descriptors) {
    const lines = descriptors.flatMap(({id, defaultMessage, description}) => [
      ...commentLines(description).map(line => `# ${line}`.trimEnd()),
      ...yamlLines(id, defaultMessage, '  ')
    ])
    return `${lines.join('\n') || '{}'}\n`
  }
}
