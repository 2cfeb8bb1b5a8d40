import {useState} from 'react'
import {FormattedMessage} from 'react-intl'
import {withIntl} from '../with-intl.jsx'

export default withIntl(function Basket() {
  const [count, setCount] = useState(1)
  return (
    <button onClick={() => setCount(count + 1)}>
      <FormattedMessage
        id="basket.tins"
        defaultMessage="{count, plural, one {# tin} other {# tins}}"
        values={{count}}
      />
    </button>
  )
})
