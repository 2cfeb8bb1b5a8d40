import {useState} from 'react'
import {FormattedMessage} from 'react-intl'

const PRICE = 8.5

export default function Basket() {
  const [count, setCount] = useState(2)
  return (
    <>
      <h1>
        <FormattedMessage id="basket.title" defaultMessage="Your basket" />
      </h1>
      <p>
        <FormattedMessage
          id="basket.summary"
          defaultMessage="{count, plural, one {# tin} other {# tins}} of sencha for {total, number, ::currency/EUR}"
          values={{count, total: count * PRICE}}
        />
      </p>
      <button className="action" onClick={() => setCount(count + 1)}>
        <FormattedMessage id="basket.add" defaultMessage="Add a tin" />
      </button>
    </>
  )
}
