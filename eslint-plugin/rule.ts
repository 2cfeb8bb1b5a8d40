// One rule for each code. All rules share the work on a file.
import {resolve} from 'node:path'
import type {Rule, SourceCode} from 'eslint'
import type {Renaming} from '../shared/graph/findings/finding'
import {type LintedFile, lintFile} from './lint-file'

const linted = new WeakMap<SourceCode, LintedFile>()

/** A suggestion, not a fix: the other side of a near miss may be the one that is misspelt. */
function suggestionFor(
  {at, old, name}: Renaming,
  source: SourceCode
): Rule.SuggestionReportDescriptor[] {
  const start = source.getIndexFromLoc({line: at[0], column: at[1] - 1})
  const quote = /['"]/.exec(source.text[start]!)?.[0] ?? ''
  const from = start + quote.length
  const fits = quote ? !/['"\\]/.test(name) : /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name)
  if (!fits || !source.text.startsWith(old, from)) return []
  // In `{old}` the key is also the name of a variable, which stays.
  const isShorthand =
    !source.text.slice(0, from).trimEnd().endsWith('.') &&
    !quote &&
    !/^\s*[:(]/.test(source.text.slice(from + old.length))
  const text = isShorthand ? `${name}: ${old}` : name
  const fix: Rule.ReportFixer = fixer => fixer.replaceTextRange([from, from + old.length], text)
  return [{desc: `Rename \`${old}\` to \`${name}\`.`, fix}]
}

/** From the place to the end of the longest expression that starts there and ends on its line. */
function extentAt(line: number, column: number, source: SourceCode): Rule.ReportDescriptorLocation {
  const start = {line, column}
  const isInText = column < (source.lines[line - 1]?.length ?? 0)
  let node = isInText ? source.getNodeByRangeIndex(source.getIndexFromLoc(start)) : null
  let end
  for (
    ;
    node?.loc?.start.column === column && node.loc.start.line === line;
    node = (node as Rule.Node).parent
  ) {
    if (node.loc.end.line !== line || /(Statement|Program)$/.test(node.type)) break
    end = node.loc.end
  }
  return {loc: end ? {start, end} : start}
}

export function createRule(code: string, description: string): Rule.RuleModule {
  return {
    meta: {type: 'problem', docs: {description}, schema: [], hasSuggestions: true},
    create: context => ({
      Program() {
        const {sourceCode: source, filename, physicalFilename, cwd} = context
        // A block that a processor cut out of another file has no place in the project.
        if (filename !== physicalFilename) return
        if (!linted.has(source))
          linted.set(source, lintFile(resolve(cwd, filename), source.text, cwd))
        for (const {message, line, column, renamings = []} of linted.get(source)!(code)) {
          context.report({
            message: message.replaceAll('\n', ' '),
            ...extentAt(line, column - 1, source),
            suggest: renamings.flatMap(each => suggestionFor(each, source))
          })
        }
      }
    })
  }
}
