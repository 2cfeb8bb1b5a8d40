import {defineMessages} from 'react-intl'

export const messages = defineMessages({
  title: {defaultMessage: 'Your basket', description: 'Heading of the page'},
  order: {defaultMessage: 'Order', description: {partOfSpeech: 'verb', place: 'button'}}
})
