export * from '../audit/check-inventory'
