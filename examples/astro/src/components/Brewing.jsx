import {FormattedMessage} from 'react-intl'
import {withIntl} from '../with-intl.jsx'

export default withIntl(function Brewing() {
  return (
    <p>
      <FormattedMessage id="brewing.advice" defaultMessage="Let it steep for two minutes." />
    </p>
  )
})
