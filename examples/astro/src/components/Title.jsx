import {FormattedMessage} from 'react-intl'
import {withIntl} from '../with-intl.jsx'

export default withIntl(function Title() {
  return (
    <h1>
      <FormattedMessage id="home.title" defaultMessage="Tea worth waiting for" />
    </h1>
  )
})
