import {FormattedMessage} from 'react-intl'

export default function Brewing() {
  return (
    <>
      <h1>
        <FormattedMessage id="brewing.title" defaultMessage="How to brew it" />
      </h1>
      <p>
        <FormattedMessage
          id="brewing.steps"
          defaultMessage="Let the water cool to {degrees, number, ::unit/celsius}, and pour it off after one minute."
          values={{degrees: 75}}
        />
      </p>
    </>
  )
}
