// Notices the ids that are looked up in a catalog that lacks them.
import type {Messages} from './protocol'

/** What promises, JSON, React and developer tools ask of any object. */
const NOT_AN_ID = /^(then|toJSON|undefined|length|nodeType|[$@_].*)$/

/** react-intl asks `hasOwnProperty` first. Its older versions, and apps, read the key or use `in`. */
export function watchMisses(messages: Messages, onMiss: (id: string) => void): Messages {
  const trap =
    <Result>(read: (target: Messages, key: string | symbol) => Result, isProbed?: boolean) =>
    (target: Messages, key: string | symbol): Result => {
      const isId = typeof key === 'string' && !(isProbed && (key in {} || NOT_AN_ID.test(key)))
      if (isId && !(key in target)) onMiss(key)
      return read(target, key)
    }
  return new Proxy(messages, {
    getOwnPropertyDescriptor: trap(Reflect.getOwnPropertyDescriptor),
    get: trap(Reflect.get, true),
    has: trap(Reflect.has, true)
  })
}
