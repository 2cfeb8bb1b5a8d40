import {join} from 'node:path'

export const REPO = join(import.meta.dirname, '..')
export const CLI = join(REPO, 'dist/cli.cjs')
export const FORMATJS = join(REPO, 'node_modules/@formatjs/cli/bin/formatjs')
