import {basename, extname, resolve} from 'node:path'
import {Command} from 'commander'
import {formatterNamed} from '../../shared/catalog/compile/compile-files'
import {compileEach, type CompileFlags} from '../compile-files'
import {listFiles} from '../inputs'
import {withCompileFlags} from '../outputs'

async function compileFolder(
  folder: string,
  outFolder: string,
  flags: CompileFlags
): Promise<void> {
  const inputsByOutput = new Map<string, string[]>()
  // A formatter that parses the text itself may read files of any kind.
  const readsAny = (await formatterNamed(flags.format))?.deserialize
  for (const path of listFiles([readsAny ? `${folder}/*` : folder])) {
    const outFile = resolve(outFolder, `${basename(path, extname(path))}.json`)
    inputsByOutput.set(outFile, [...(inputsByOutput.get(outFile) ?? []), path])
  }
  return compileEach(
    [...inputsByOutput].map(([outFile, inputs]) => ({inputs, outFile})),
    flags,
    outFolder
  )
}

export function compileFolderCommand(): Command {
  const command = new Command('compile-folder')
    .description('Compiles each translation file in a folder as it is, without reading code.')
    .argument('<folder>', 'holds the translation files')
    .argument('<outFolder>', 'gets a JSON file of the same name for each')
  return withCompileFlags(command)
    .addHelpText('after', '\nExample:\n  intl-lockstep compile-folder lang compiled-lang --ast')
    .action(compileFolder)
}
