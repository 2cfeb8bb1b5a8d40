// The words for each thing that can be wrong at a site.
import {quote} from '../diagnostics/diagnostic'
import type {IcuProblem} from './icu'
import type {Node} from '../syntax/tree'
import type {NotStatic} from '../syntax/values'

export interface Problem {
  /** A `note` is shown only by the commands and options that it matters to. */
  level: 'error' | 'warning' | 'note' | 'not-inlined'
  code: string
  node: Node
  message: string
  /** The text of an unmarked descriptor, so that it is not reported again at each use. */
  text?: string
}

/** "`name` depends on `paid`", with the reason if there is one. */
function dependence(name: string, {node, reason}: NotStatic, code: string): string {
  const written = code.slice(node.start, node.end).replace(/\s+/g, ' ')
  const culprit =
    node.end > node.start && written
      ? `\`${written.length > 60 ? `${written.slice(0, 59)}…` : written}\``
      : 'a computed value'
  return `${name} depends on ${culprit}${reason ? `, ${reason}` : ''}`
}

function adviceFor(name: string): string {
  return name === 'description'
    ? 'Write the description as a literal, or as a constant of this file.'
    : 'Write one message for each case, or pass what varies as a value to an ICU argument or select.'
}

export function noIdDerivable(name: string, field: NotStatic, code: string): Problem {
  const message = `${dependence(name, field, code)}, so no id can be derived.\n${adviceFor(name)}`
  return {level: 'error', code: 'not-static', node: field.node, message}
}

export function computedPart(name: string, field: NotStatic, code: string): Problem {
  const message = `${dependence(name, field, code)}, so it is neither compiled nor extracted.\n${adviceFor(name)}`
  return {level: 'warning', code: 'not-static', node: field.node, message}
}

export function computedIdWithText(id: NotStatic, code: string): Problem {
  const message =
    `${dependence('id', id, code)}, so the message is not extracted.\n` +
    'List each message in defineMessages, and pick one at run time.'
  return {level: 'warning', code: 'not-static', node: id.node, message}
}

export function untraceableId(id: NotStatic, code: string): Problem {
  const message =
    `${dependence('id', id, code)}, so its translations cannot be traced.\n` +
    'Name the ids, or their prefix, in the option `alwaysInclude`, then set `computed-id` to "off" in `checks`.'
  return {level: 'note', code: 'computed-id', node: id.node, message}
}

export function idNotInlined(id: NotStatic, code: string): Problem {
  const message =
    `${dependence('id', id, code)}, so \`locale\` cannot put its translation here.\n` +
    'List each message in defineMessages, and pick one at run time.'
  return {level: 'not-inlined', code: 'computed-id', node: id.node, message}
}

export function computedIgnoreTag(ignoreTag: NotStatic, code: string): Problem {
  const message =
    `${dependence('ignoreTag', ignoreTag, code)}, so the text cannot be parsed ahead and stays a string.\n` +
    'Set ignoreTag to true or false.'
  return {level: 'warning', code: 'not-static', node: ignoreTag.node, message}
}

export function ignoreTagElsewhere(node: Node): Problem {
  const message =
    'ignoreTag has no effect here: with `ast`, a message is parsed where it is defined.\n' +
    "Write the descriptor at this place, or quote the tags in its text: '<b>'."
  return {level: 'warning', code: 'ignore-tag-elsewhere', node, message}
}

export function unmarkedDescriptor(node: Node): Problem {
  const message =
    node.type === 'JSXOpeningElement'
      ? 'This message is written on an unknown component, so it is neither compiled nor extracted.\n' +
        'List the component in the option `additionalComponentNames`.'
      : 'This message is written in a plain object, so it is neither compiled nor extracted.\n' +
        'Wrap that object in defineMessage(), or list the function that takes it in `additionalFunctionNames`.'
  return {level: 'warning', code: 'unmarked-descriptor', node, message}
}

export function notADescriptor(node: Node, cause: string): Problem {
  const message =
    `${cause}, so nothing is compiled or extracted here.\n` +
    "Write each message as {defaultMessage: '…'}. If the function is not react-intl's, give it another name."
  return {level: 'warning', code: 'not-a-descriptor', node, message}
}

export function emptyMessage(node: Node): Problem {
  const message =
    'This text is empty, so no id can be derived, and react-intl throws without one.\n' +
    'Give the message an id, or a text.'
  return {level: 'warning', code: 'empty-message', node, message}
}

export function readsCompiledText(node: Node, isRemoved: boolean): Problem {
  const fate = isRemoved ? '`removeDefaultMessage` removes' : '`ast` turns into an array'
  const message =
    `This reads a descriptor's defaultMessage, which ${fate}.\n` +
    'Get the text from formatMessage(), or keep it in a constant that both places use.'
  return {level: 'warning', code: 'reads-compiled-text', node, message}
}

export function badText(node: Node, text: string, {code, cause, advice}: IcuProblem): Problem {
  const verdict = code === 'too-large' ? 'is too large' : 'is not valid ICU'
  return {level: 'error', code, node, message: `${quote(text)} ${verdict}: ${cause}.\n${advice}`}
}

export function needsParser(node: Node): Problem {
  const message =
    'This text reaches react-intl as a string, which cannot be formatted once `removeParser` drops the parser.\n' +
    'Make it a static, valid message, or switch `removeParser` off.'
  return {level: 'note', code: 'needs-parser', node, message}
}

export function lostNoBreakSpace(node: Node): Problem {
  const message =
    'A no-break space in this text becomes an ordinary one when white space is collapsed.\n' +
    'Pass it as a value, or set `preserveWhitespace`.'
  return {level: 'note', code: 'lost-no-break-space', node, message}
}

export function joinedMessages(node: Node): Problem {
  const message =
    'Messages are joined here, so translators cannot change their order or grammar.\n' +
    'Write the sentence as one message with arguments.'
  return {level: 'note', code: 'joined-messages', node, message}
}
