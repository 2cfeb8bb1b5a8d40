import {getSnapshot, subscribe} from 'intl-lockstep/runtime'
import {lazy, Suspense, useDeferredValue, useEffect, useSyncExternalStore} from 'react'
import {defineMessage, FormattedMessage, IntlProvider} from 'react-intl'
import {LocaleSwitcher} from './LocaleSwitcher.jsx'

const ROUTES = [
  {
    hash: '#/',
    label: defineMessage({id: 'nav.home', defaultMessage: 'Home'}),
    Page: lazy(() => import('./pages/Home.jsx'))
  },
  {
    hash: '#/basket',
    label: defineMessage({id: 'nav.basket', defaultMessage: 'Basket'}),
    Page: lazy(() => import('./pages/Basket.jsx'))
  },
  {
    hash: '#/brewing',
    label: defineMessage({id: 'nav.brewing', defaultMessage: 'Brewing'}),
    Page: lazy(() => import('./pages/Brewing.jsx'))
  }
]

function onNavigate(listener) {
  addEventListener('hashchange', listener)
  return () => removeEventListener('hashchange', listener)
}

export function App() {
  const intl = useSyncExternalStore(subscribe, getSnapshot)
  // Deferred, so that the old page stays until the new one has its code and its messages.
  const hash = useDeferredValue(useSyncExternalStore(onNavigate, () => location.hash))
  const route = ROUTES.find(each => each.hash === hash) ?? ROUTES[0]
  useEffect(() => void (document.documentElement.lang = intl.locale), [intl.locale])

  return (
    <IntlProvider {...intl}>
      <header>
        <strong>Leaf &amp; Kettle</strong>
        <nav>
          {ROUTES.map(each => (
            <a key={each.hash} href={each.hash} aria-current={each === route && 'page'}>
              <FormattedMessage {...each.label} />
            </a>
          ))}
        </nav>
        <LocaleSwitcher />
      </header>
      <main>
        <Suspense>
          <route.Page />
        </Suspense>
      </main>
    </IntlProvider>
  )
}
