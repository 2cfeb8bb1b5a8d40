import dynamic from 'next/dynamic'
import {Provider} from '@/components/Provider'
import {getIntl, type RouteProps} from '@/intl'

const Checkout = dynamic(() => import('@/components/Checkout'))

export default async function Basket(props: RouteProps) {
  const {intl, client} = await getIntl('/[locale]/basket', props)
  return (
    <Provider {...client}>
      <h1>
        {intl.formatMessage({
          defaultMessage: 'Ready when you are',
          description: 'Headline of the basket'
        })}
      </h1>
      <p>
        {intl.formatMessage(
          {
            defaultMessage: 'A crate costs {price, number, ::currency/EUR}.',
            description: 'Price in the basket'
          },
          {price: 12.5}
        )}
      </p>
      <Checkout />
    </Provider>
  )
}
