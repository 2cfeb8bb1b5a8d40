export * from '../audit/sum-up'
