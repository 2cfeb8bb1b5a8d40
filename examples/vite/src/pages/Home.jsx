import {FormattedMessage} from 'react-intl'

export default function Home() {
  return (
    <>
      <h1>
        <FormattedMessage id="home.title" defaultMessage="Tea worth waiting for" />
      </h1>
      <p>
        <FormattedMessage
          id="home.intro"
          defaultMessage="Whole leaves from small gardens, <b>packed on the day you order</b>."
          values={{b: text => <b>{text}</b>}}
        />
      </p>
      <a className="action" href="#/basket">
        <FormattedMessage id="home.action" defaultMessage="Fill your basket" />
      </a>
    </>
  )
}
