import {getServerSnapshot, getSnapshot, locales, setLocale, subscribe} from 'intl-lockstep/runtime'
import {useSyncExternalStore} from 'react'
import {FormattedMessage, IntlProvider} from 'react-intl'
import {Link, Outlet, Scripts, useParams} from 'react-router'

// The page hydrates in the locale that the server rendered.
if (!import.meta.env.SSR) await setLocale(document.documentElement.lang)

export default function Root() {
  const params = useParams()
  const locale = locales.includes(params.locale) ? params.locale : 'en'
  const intl = useSyncExternalStore(subscribe, getSnapshot, () => getServerSnapshot(locale))
  return (
    <html lang={intl.locale}>
      <head>
        <meta charSet="utf-8" />
        <link rel="icon" href="data:," />
      </head>
      <body>
        <IntlProvider {...intl}>
          <nav>
            <Link to={`/${locale}`}>
              <FormattedMessage id="nav.home" defaultMessage="Home" />
            </Link>{' '}
            <Link to={`/${locale}/basket`}>
              <FormattedMessage id="nav.basket" defaultMessage="Basket" />
            </Link>{' '}
            <a href="/en">English</a> <a href="/de">Deutsch</a>
          </nav>
          <main>
            <Outlet />
          </main>
        </IntlProvider>
        <Scripts />
      </body>
    </html>
  )
}
