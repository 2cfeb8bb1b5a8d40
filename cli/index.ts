#!/usr/bin/env node
import {Command} from 'commander'
import {VERSION} from '../shared/version'
import {checkCommand} from './commands/check'
import {compileCommand} from './commands/compile'
import {compileFolderCommand} from './commands/compile-folder'
import {extractCommand} from './commands/extract'
import {mergeCommand} from './commands/merge'
import {printFailure} from './terminal'
import {tuneV8ForShortRuns} from './tune-v8'
import {updateCommand} from './commands/update'
import {verifyCommand} from './commands/verify'

const program = new Command('intl-lockstep')
  .description(
    'Extracts, checks, updates and compiles the messages of a react-intl app.\nEach command reads intl-lockstep.config.* if there is one.'
  )
  .version(VERSION, '-v, --version')
  .addHelpText('after', '\nExample:\n  intl-lockstep extract --out-file messages.json')

const commands = [
  extractCommand,
  mergeCommand,
  checkCommand,
  verifyCommand,
  updateCommand,
  compileCommand,
  compileFolderCommand
]
for (const create of commands) program.addCommand(create())

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') printFailure(error)
})

tuneV8ForShortRuns()
program.parseAsync().catch(printFailure)
