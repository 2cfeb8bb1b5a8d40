import {FormattedMessage} from 'react-intl'

export default function Home() {
  return (
    <h1>
      <FormattedMessage id="home.title" defaultMessage="Tea worth waiting for" />
    </h1>
  )
}
