import {type Facts, noFacts} from '../message/facts/facts'
import {readFacts} from '../message/facts/read-facts'
import type {PlanContext} from '../message/plan'
import type {FactReader} from '../scan/scan'
import {findingOptions} from '../scan/scan-file'
import {analyzeSource, type SourceAnalysis} from '../source/analyze-source'
import {parseSource} from '../source/parsers/parse'

/** For a scan. It takes only the files that are parsed anyway: few of the others are ever asked for. */
export const FACT_READER: FactReader<Facts> = {
  key: 'graph',
  read: (_, parsed) => parsed && readFacts(parsed)
}

export function opaqueFacts(): Facts {
  return {...noFacts(), isOpaque: true}
}

/** `analysis` saves the parse where the text has been analysed already. */
export function factsOfText({code, file, options}: PlanContext, analysis?: SourceAnalysis): Facts {
  const context = {code, file, options: findingOptions(options)}
  const {parsed, unreadable} = analysis ?? analyzeSource(context)
  if (parsed) return readFacts(parsed)
  const tree = unreadable ? undefined : parseSource(code, file, options.root)
  return tree && 'program' in tree ? readFacts({tree, plans: [], context}) : opaqueFacts()
}
