import {isNumberElement} from '@formatjs/icu-messageformat-parser'
import {elementsOf} from '../../icu-parts'
import type {SourceCheck} from '../check'

export const sourceNoCurrency: SourceCheck = {
  code: 'source-no-currency',
  hint: /currency/,
  find({ast}) {
    const found = elementsOf(ast)
      .filter(isNumberElement)
      .find(({style}) => {
        if (!style || typeof style === 'string') return style === 'currency'
        return style.parsedOptions.style === 'currency' && !style.parsedOptions.currency
      })
    if (!found) return undefined
    return `formats {${found.value}} as a currency and names none, so it fails unless the app's \`formats\` define that style.\nWrite {${found.value}, number, ::currency/USD}, or switch this warning off in \`checks\`.`
  }
}
