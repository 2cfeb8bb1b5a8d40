import {locales, setLocale} from 'intl-lockstep/runtime'
import {useState} from 'react'
import {FormattedMessage, useIntl} from 'react-intl'

const nameOf = locale => new Intl.DisplayNames(locale, {type: 'language'}).of(locale)

export function LocaleSwitcher() {
  const intl = useIntl()
  const [hasFailed, setFailed] = useState(false)

  async function switchTo(locale) {
    setFailed(false)
    try {
      await setLocale(locale)
      localStorage.setItem('locale', locale)
    } catch {
      setFailed(true)
    }
  }

  return (
    <div
      className="locales"
      role="group"
      aria-label={intl.formatMessage({id: 'locale.label', defaultMessage: 'Language'})}
    >
      {locales.map(locale => (
        <button
          key={locale}
          lang={locale}
          aria-pressed={locale === intl.locale}
          onClick={() => switchTo(locale)}
        >
          {nameOf(locale)}
        </button>
      ))}
      {hasFailed && (
        <small role="alert">
          <FormattedMessage id="locale.failed" defaultMessage="That did not load. Try again." />
        </small>
      )}
    </div>
  )
}
