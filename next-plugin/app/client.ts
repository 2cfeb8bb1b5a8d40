// `intl-lockstep/next/client`. It is bundled into the app's browser code.
import {
  type ComponentType,
  type Context,
  createElement,
  Fragment,
  type ReactNode,
  useContext,
  useId,
  useMemo,
  useState,
  useSyncExternalStore
} from 'react'
import type {Messages} from '../../runtime/protocol'
import {watchMisses} from '../../runtime/watch-misses'
import {HANDOVER_ATTRIBUTE, lateMessages} from './late-messages'

/** Set while the App Router renders HTML. Next is no dependency of ours, and neither are its types. */
// eslint-disable-next-line @typescript-eslint/no-require-imports
const {ServerInsertedHTMLContext} = require('next/navigation') as {
  ServerInsertedHTMLContext: Context<((render: () => ReactNode) => void) | null>
}

const isServer = typeof document === 'undefined'

function handover(locale: string, json: string | undefined, id?: string): ReactNode {
  if (!json) return null
  const props = {id, type: 'application/json', [HANDOVER_ATTRIBUTE]: locale}
  return createElement('script', {...props, dangerouslySetInnerHTML: {__html: json}})
}

/** Empties the map. With no `<`, no text can end the element or open a comment in it. */
function takeJson(found: Map<string, unknown>): string | undefined {
  if (found.size === 0) return undefined
  const json = JSON.stringify(Object.fromEntries(found)).replaceAll('<', '\\u003c')
  found.clear()
  return json
}

/** Hands over what the server looked up, so that the page hydrates with the same texts. */
function Handover({locale, found}: {locale: string; found: Map<string, unknown>}): ReactNode {
  const id = useId()
  const insert = useContext(ServerInsertedHTMLContext)
  // The App Router streams, and asks before each part. The Pages Router has rendered all by now.
  insert?.(() => handover(locale, takeJson(found)))
  const [json] = useState(() => {
    if (!isServer) return document.getElementById(id)?.textContent
    return insert ? undefined : takeJson(found)
  })
  return handover(locale, json, id)
}

/**
 * Wraps react-intl's `IntlProvider`, so that it finds a message that is not among its `messages`:
 * at once on the server, and after one request in the browser.
 */
export function withMessageLoading<Props extends {locale: string; messages?: Messages}>(
  Provider: ComponentType<Props>
): (props: Props) => ReactNode {
  return function MessageLoading(props) {
    const {locale, messages: given} = props
    const late = useMemo(() => lateMessages(locale), [locale])
    const hasArrived = useSyncExternalStore(late.subscribe, late.hasArrived, () => false)
    const [found] = useState(() => new Map<string, unknown>())
    // A new object once the catalog has arrived, since that is what makes react-intl render again.
    const messages = useMemo(() => {
      const known: Messages = Object.assign(Object.create(null), given)
      return watchMisses(known, id => {
        const message = late.find(id)
        if (message) known[id] = message
        if (message && isServer) found.set(id, message)
      })
    }, [given, late, found, hasArrived])
    return createElement(
      Fragment,
      null,
      createElement(Provider, {...props, messages}),
      createElement(Handover, {locale, found})
    )
  }
}
