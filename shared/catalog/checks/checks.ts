// The table of checks. Each is a file that is named as its code.
import {changedArgumentType} from './arguments/changed-argument-type'
import {droppedArgument} from './arguments/dropped-argument'
import {unknownArgument} from './arguments/unknown-argument'
import {unverifiedArgument} from './arguments/unverified-argument'
import {missingPluralCategory} from './branches/missing-plural-category'
import {brokenEntity} from './text/broken-entity'
import {overridesSource} from './text/overrides-source'
import {sameAsSource} from './text/same-as-source'
import {strayLineBreak} from './text/stray-line-break'

/** A translation that fails one of these is never shipped, whatever the `checks` option says. */
export const BLOCKING_CHECKS = [unknownArgument, unverifiedArgument]

/** For a translation that formats, but may not say what it should. */
export const QUALITY_CHECKS = [
  droppedArgument,
  changedArgumentType,
  missingPluralCategory,
  brokenEntity,
  strayLineBreak,
  sameAsSource,
  overridesSource
]
