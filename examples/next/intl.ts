import {loadMessages} from 'intl-lockstep/next/server'
import {createIntl} from 'react-intl/server'

export interface RouteProps {
  params: Promise<{locale: string}>
}

/** `intl` formats on the server. `client` is for the provider, and is all that the browser gets. */
export async function getIntl(route: string, {params}: RouteProps, kind?: 'layout') {
  const {locale} = await params
  const {messages, clientMessages} = await loadMessages(route, locale, kind)
  return {intl: createIntl({locale, messages}), client: {locale, messages: clientMessages}}
}
