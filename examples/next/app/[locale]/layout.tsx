import Link from 'next/link'
import type {ReactNode} from 'react'
import {LocaleSwitcher} from '@/components/LocaleSwitcher'
import {Provider} from '@/components/Provider'
import {getIntl, type RouteProps} from '@/intl'
import {LOCALES} from '@/locales'
import './style.css'

export const dynamicParams = false
export const metadata = {title: 'Orchard', icons: 'data:,'}

export function generateStaticParams() {
  return Object.keys(LOCALES).map(locale => ({locale}))
}

export default async function Layout(props: RouteProps & {children: ReactNode}) {
  const {intl, client} = await getIntl('/[locale]', props, 'layout')
  return (
    <html lang={intl.locale}>
      <body>
        <header>
          <Link className="brand" href={`/${intl.locale}`}>
            Orchard
          </Link>
          <Link href={`/${intl.locale}/basket`}>
            {intl.formatMessage({defaultMessage: 'Basket', description: 'Link in the header'})}
          </Link>
          <Provider {...client}>
            <LocaleSwitcher />
          </Provider>
        </header>
        <main>{props.children}</main>
      </body>
    </html>
  )
}
