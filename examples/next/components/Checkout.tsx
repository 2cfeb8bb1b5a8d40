'use client'

import {useState} from 'react'
import {defineMessages, useIntl} from 'react-intl'

const messages = defineMessages({
  order: {defaultMessage: 'Place the order', description: 'Button that buys the basket'},
  thanks: {
    defaultMessage: 'Thank you! Your apples are on their way.',
    description: 'Shown after ordering'
  }
})

export default function Checkout() {
  const intl = useIntl()
  const [isOrdered, setOrdered] = useState(false)
  return (
    <section className="card">
      <span className="fruit" aria-hidden>
        🧺
      </span>
      {isOrdered ? (
        <output>{intl.formatMessage(messages.thanks)}</output>
      ) : (
        <button onClick={() => setOrdered(true)}>{intl.formatMessage(messages.order)}</button>
      )}
    </section>
  )
}
