import {getServerSnapshot} from 'intl-lockstep/runtime'
import {useState} from 'react'
import {createIntl, FormattedMessage} from 'react-intl'

// Only the server runs this, so its message is in none of the browser's catalogs.
export function loader({params}) {
  const intl = createIntl(getServerSnapshot(params.locale))
  return {note: intl.formatMessage({id: 'basket.note', defaultMessage: 'Packed this morning'})}
}

export default function Basket({loaderData}) {
  const [count, setCount] = useState(1)
  return (
    <>
      <h1>
        <FormattedMessage id="basket.title" defaultMessage="Your basket" />
      </h1>
      <button onClick={() => setCount(count + 1)}>
        <FormattedMessage
          id="basket.tins"
          defaultMessage="{count, plural, one {# tin} other {# tins}}"
          values={{count}}
        />
      </button>
      <p>{loaderData.note}</p>
    </>
  )
}
