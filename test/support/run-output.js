import {transformSync} from 'esbuild'

/** Runs compiled code with stand-ins for react-intl, and returns the descriptors that reach them. */
export function runOutput(code, file = 'case.tsx') {
  const seen = new Set()
  const record = descriptor => {
    if (descriptor && typeof descriptor === 'object') seen.add(descriptor)
    return descriptor
  }
  const defineMessages = all => (Object.values(all).forEach(record), all)
  const createElement = (type, props) => (typeof type === 'function' ? type(props) : null)
  const intl = {formatMessage: record, $t: record, $formatMessage: record}
  const api = {
    ...intl,
    defineMessage: record,
    defineMessages,
    FormattedMessage: record,
    useIntl: () => intl
  }
  const scope = {
    ...api,
    intl,
    tr: record,
    Label: record,
    flag: true,
    rest: {},
    key: 'K',
    React: {createElement},
    module: {exports: {}},
    exports: {},
    require: () => ({...api, jsx: createElement, jsxs: createElement, createElement})
  }
  const loader = /\.[cm]?ts$/.test(file) ? 'ts' : 'tsx'
  const lowered = transformSync(code, {loader, format: 'cjs'}).code
  new Function(...Object.keys(scope), `{${lowered}\n}`)(...Object.values(scope))
  return [...seen]
}
