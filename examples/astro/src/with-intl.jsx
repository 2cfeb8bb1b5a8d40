import {getServerSnapshot, getSnapshot, setLocale, subscribe} from 'intl-lockstep/runtime'
import {useSyncExternalStore} from 'react'
import {IntlProvider} from 'react-intl'

// Islands hydrate in the locale of their page.
if (!import.meta.env.SSR) await setLocale(document.documentElement.lang)

/** Each island is a React app of its own, so each needs a provider. */
export const withIntl = Island =>
  function WithIntl({locale, ...props}) {
    const intl = useSyncExternalStore(subscribe, getSnapshot, () => getServerSnapshot(locale))
    return (
      <IntlProvider {...intl}>
        <Island {...props} />
      </IntlProvider>
    )
  }
