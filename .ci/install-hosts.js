// Installs the hosts of the end-to-end tests ahead of them, so that no test waits for the network
// and no two install the same one. A test still installs a host that is not there yet.
import {host} from '../test/support/downloads.js'

const IN_ORDER_OF_USE = [
  'bundlers',
  'next-15.5.31',
  'packaging',
  'next-16.5.2',
  'babel-7',
  'markup',
  'other-parsers',
  'babel-8',
  'frameworks',
  'next-16.3.8',
  'eslint-9',
  'swc-newest'
]

for (const name of IN_ORDER_OF_USE) host(name)
