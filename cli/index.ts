#!/usr/bin/env node
import {Command} from 'commander'
import {VERSION} from '../shared/version'
import {takeSwitchValues} from './flag-values'
import {printFailure} from './terminal'
import {tuneV8ForShortRuns} from './tune-v8'

const program = new Command('intl-lockstep')
  .description(
    'Extracts, checks, updates and compiles the messages of a react-intl app.\nEach command reads intl-lockstep.config.* if there is one.'
  )
  .version(VERSION, '-v, --version')
  .addHelpText('after', '\nExample:\n  intl-lockstep extract --out-file messages.json')

const COMMANDS: Record<string, () => Promise<Command>> = {
  extract: async () => (await import('./commands/extract')).extractCommand(),
  merge: async () => (await import('./commands/merge')).mergeCommand(),
  check: async () => (await import('./commands/check')).checkCommand(),
  verify: async () => (await import('./commands/verify')).verifyCommand(),
  update: async () => (await import('./commands/update')).updateCommand(),
  compile: async () => (await import('./commands/compile')).compileCommand(),
  'compile-folder': async () => (await import('./commands/compile-folder')).compileFolderCommand()
}

/** Loads the command that is named. Help, and the hint at a misspelt name, need them all. */
async function run(args: string[]): Promise<void> {
  const [name = ''] = args
  const isNamed = Object.hasOwn(COMMANDS, name)
  for (const load of isNamed ? [COMMANDS[name]!] : Object.values(COMMANDS))
    program.addCommand(await load())
  // Only now, since Node's own modules load from a code cache that holds for V8's default flags.
  tuneV8ForShortRuns()
  const rest = isNamed ? takeSwitchValues(program.commands[0]!, args) : args
  await program.parseAsync(rest, {from: 'user'})
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') printFailure(error)
})

run(process.argv.slice(2)).catch(printFailure)
