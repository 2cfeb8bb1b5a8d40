import {Picker} from '@/components/Picker'
import {Provider} from '@/components/Provider'
import {getIntl, type RouteProps} from '@/intl'

export default async function Home(props: RouteProps) {
  const {intl, client} = await getIntl('/[locale]', props)
  return (
    <Provider {...client}>
      <h1>
        {intl.formatMessage({
          defaultMessage: 'Fresh from the tree',
          description: 'Headline of the home page'
        })}
      </h1>
      <p>
        {intl.formatMessage(
          {
            defaultMessage: 'Picked in the morning, <em>at your door by night</em>.',
            description: 'Promise under the headline'
          },
          {em: text => <em>{text}</em>}
        )}
      </p>
      <Picker />
    </Provider>
  )
}
