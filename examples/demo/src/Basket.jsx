import {FormattedMessage, useIntl} from 'react-intl'
import {messages} from './messages.js'

export function Basket({name, count, total}) {
  const intl = useIntl()
  return (
    <main>
      <h1>{intl.formatMessage(messages.title)}</h1>
      <p>
        <FormattedMessage
          defaultMessage="<b>{name}</b>, you have {count, plural, one {# book} other {# books}}."
          values={{name, count, b: parts => <b key="name">{parts}</b>}}
        />
      </p>
      <p>
        {intl.formatMessage({defaultMessage: 'Total: {total, number, ::currency/EUR}'}, {total})}
      </p>
      <button>{intl.formatMessage(messages.order)}</button>
    </main>
  )
}
