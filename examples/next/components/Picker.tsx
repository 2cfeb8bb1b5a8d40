'use client'

import {useState} from 'react'
import {FormattedMessage} from 'react-intl'

export function Picker() {
  const [count, setCount] = useState(1)
  return (
    <section className="card">
      <span className="fruit" aria-hidden>
        {'🍎'.repeat(Math.min(count, 8))}
      </span>
      <output>
        <FormattedMessage
          defaultMessage="You picked {count, plural, one {<b># apple</b>} other {<b># apples</b>}}."
          description="Running total beside the picking button"
          values={{count, b: text => <strong>{text}</strong>}}
        />
      </output>
      <button onClick={() => setCount(count + 1)}>
        <FormattedMessage defaultMessage="Pick another" description="Button that adds one apple" />
      </button>
    </section>
  )
}
