export * from '../gaps/resolve-messages'
