#!/usr/bin/env node
import {Command} from 'commander'
import {VERSION} from '../shared/version'
import {checkCommand} from './check'
import {compileCommand} from './compile'
import {compileFolderCommand} from './compile-folder'
import {extractCommand} from './extract'
import {mergeCommand} from './merge'
import {printFailure} from './support/terminal'
import {tuneV8ForShortRuns} from './support/tune-v8'
import {updateCommand} from './update'
import {verifyCommand} from './verify'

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
