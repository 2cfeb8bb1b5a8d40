// The table of checks. Each is a file that is named as its code.
import {changedArgumentType} from './arguments/changed-argument-type'
import {changedNumberStyle} from './arguments/changed-number-style'
import {droppedArgument} from './arguments/dropped-argument'
import {emptyTag} from './arguments/empty-tag'
import {quotedArgument} from './arguments/quoted-argument'
import {unknownArgument} from './arguments/unknown-argument'
import {unverifiedArgument} from './arguments/unverified-argument'
import {wrongArgumentType} from './arguments/wrong-argument-type'
import {changedOffset} from './branches/changed-offset'
import {changedSelector} from './branches/changed-selector'
import {emptyBranch} from './branches/empty-branch'
import {lostNumber} from './branches/lost-number'
import {missingPluralCategory} from './branches/missing-plural-category'
import {unknownSelectKey} from './branches/unknown-select-key'
import {unreachableBranch} from './branches/unreachable-branch'
import {sourceLiteralPound} from './sources/source-literal-pound'
import {sourceNoCurrency} from './sources/source-no-currency'
import {sourceQuotedArgument} from './sources/source-quoted-argument'
import {sourceUnreachableBranch} from './sources/source-unreachable-branch'
import {brokenEntity} from './text/broken-entity'
import {literalPound} from './text/literal-pound'
import {literalTag} from './text/literal-tag'
import {overridesSource} from './text/overrides-source'
import {sameAsSource} from './text/same-as-source'
import {strayLineBreak} from './text/stray-line-break'

/** A translation that fails one of these is never shipped, whatever the `checks` option says. */
export const BLOCKING_CHECKS = [
  quotedArgument,
  unknownArgument,
  unverifiedArgument,
  wrongArgumentType
]

/** For a translation that formats, but may not say what it should. A cause comes before its effects. */
export const QUALITY_CHECKS = [
  sameAsSource,
  changedSelector,
  literalPound,
  literalTag,
  emptyBranch,
  emptyTag,
  droppedArgument,
  unknownSelectKey,
  changedOffset,
  changedNumberStyle,
  unreachableBranch,
  lostNumber,
  missingPluralCategory,
  changedArgumentType,
  brokenEntity,
  strayLineBreak,
  overridesSource
]

export const SOURCE_CHECKS = [
  sourceQuotedArgument,
  sourceUnreachableBranch,
  sourceLiteralPound,
  sourceNoCurrency
]
