// The least that an extractor in Node must do: start, list and read, and parse what mentions a message.
const {readdirSync, readFileSync} = require('node:fs')

const started = performance.now()
const texts = []
for (const entry of readdirSync('src', {recursive: true, withFileTypes: true})) {
  if (!entry.isFile()) continue
  const text = readFileSync(`${entry.parentPath}/${entry.name}`, 'utf8')
  if (/formatMessage|FormattedMessage|defineMessage|\$t\b/.test(text))
    texts.push([entry.name, text])
}
const read = performance.now()
const {parseSync} = require('oxc-parser')
for (const [name, text] of texts)
  parseSync(name.replace(/\.js$/, '.jsx'), text, {rawTransfer: true})
console.log(JSON.stringify({start: started, read: read - started, parse: performance.now() - read}))
