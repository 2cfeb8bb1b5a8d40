import {type MessageFormatElement, parse, TYPE} from '@formatjs/icu-messageformat-parser'
import {printAST} from '@formatjs/icu-messageformat-parser/printer.js'
import {applySplices} from '../../formats/splice'
import {type Ast, elementsOf} from '../../icu-parts'
import {type Check, type Comparison, forEachArgument} from '../check'
import {selectsWords} from '../selects'

const isDate = ({type}: MessageFormatElement): boolean => type === TYPE.date || type === TYPE.time

/** Whether the value that the source's uses imply can be formatted by this element. */
function fits(use: MessageFormatElement, sourceUses: Ast): boolean {
  if (isDate(use)) return sourceUses.some(isDate)
  if (sourceUses.every(isDate)) return false
  return use.type !== TYPE.number || !sourceUses.every(selectsWords)
}

function describe(use: MessageFormatElement): string {
  if (isDate(use)) return 'a date'
  if (use.type === TYPE.argument) return 'plain text'
  return use.type === TYPE.select ? 'the key of a select' : 'a number'
}

/** The text with the source's form in place of each wrong use, where neither has branches. */
function adviceFor(
  wrong: MessageFormatElement,
  sourceUses: Ast,
  {own, ignoreTag}: Comparison
): string {
  const [model] = sourceUses
  if ('options' in wrong || model!.type === TYPE.select) return 'Use it as the source does.'
  const name = (wrong as {value: string}).value
  const text = 'options' in model! ? `{${name}, number}` : printAST([model!])
  const splices = elementsOf(
    parse(own.text, {ignoreTag, captureLocation: true, shouldParseSkeletons: false})
  )
    .filter(each => each.type === wrong.type && 'value' in each && each.value === name)
    .map(({location}) => ({start: location!.start.offset, end: location!.end.offset, text}))
  return `Use it as the source does: ${JSON.stringify(applySplices(own.text, splices))}`
}

export const wrongArgumentType: Check = {
  code: 'wrong-argument-type',
  level: 'error',
  find: forEachArgument(({name, uses, sourceUses}, comparison) => {
    const wrong = uses.find(use => !fits(use, sourceUses))
    if (!wrong) return undefined
    return `uses ${name} as ${describe(wrong)}, but the source uses it as ${describe(sourceUses[0]!)}.\n${adviceFor(wrong, sourceUses, comparison)}`
  })
}
