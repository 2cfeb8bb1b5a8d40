'use client'

import Link from 'next/link'
import {usePathname} from 'next/navigation'
import {useIntl} from 'react-intl'
import {LOCALES} from '@/locales'

export function LocaleSwitcher() {
  const intl = useIntl()
  const page = usePathname()?.replace(/^\/[^/]+/, '') ?? ''
  const label = intl.formatMessage({
    defaultMessage: 'Language',
    description: 'Names the list of languages for screen readers'
  })
  return (
    <nav className="switcher" aria-label={label}>
      {Object.entries(LOCALES).map(([locale, name]) => (
        <Link
          key={locale}
          href={`/${locale}${page}`}
          lang={locale}
          aria-current={locale === intl.locale}
        >
          {name}
        </Link>
      ))}
    </nav>
  )
}
