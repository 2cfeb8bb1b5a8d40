import {existsSync} from 'node:fs'
import {delimiter, join} from 'node:path'
import {chromium} from 'playwright-core'

/** Starts the Chromium that `CHROMIUM` names, or the one on the PATH. */
export function launchBrowser() {
  const candidates = process.env.PATH.split(delimiter).map(folder => join(folder, 'chromium'))
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync)
  if (!executablePath)
    throw new Error('No Chromium found. Install it, or set CHROMIUM to its path.')
  return chromium.launch({executablePath, args: ['--disable-gpu', '--disable-quic']})
}
