// Random apps with lazy routes, and the German texts that each route must show.
import {createHash} from 'node:crypto'
import fc from 'fast-check'

const KEYS = ['a', 'b', 'c', 'd', 'e', 'f']

/** How a shared file exports its messages as `m`. `fields` is the text of an object's members. */
const SETS = {
  named: fields => `export const m = defineMessages({${fields}})`,
  listed: fields => `const all = defineMessages({${fields}})\nexport {all as m}`,
  grouped: fields => `const all = defineMessages({group: {${fields}}})\nexport const m = all.group`,
  spread: fields => `const all = defineMessages({${fields}})\nexport const m = {...all}`,
  single: fields => `export const m = {${fields.replace(/\{[^}]*\}/g, 'defineMessage($&)')}}`
}

/** How a module hands on the `m` of another. */
const BARRELS = {
  star: from => `export * from '${from}'`,
  named: from => `export {m} from '${from}'`,
  imported: from => `import {m as inner} from '${from}'\nexport const m = inner`,
  namespace: from => `import * as all from '${from}'\nexport const {m} = all`
}

/**
 * Ways to show a message. Each gives an `expression` for its text, perhaps with code for the `top` of
 * its module, or for a `helper` module whose export is `h`. `m` is the name of the imported set.
 */
const USES = {
  member: ({m, key}) => ({expression: `intl().formatMessage(${m}.${key})`}),
  element: ({m, key}) => ({expression: `<FormattedMessage {...${m}.${key}} />`}),
  inline: ({own}) => ({expression: `intl().formatMessage(${own()})`}),
  reference: ({id}) => ({expression: `<FormattedMessage id="${id}" />`}),
  destructured: ({m, key, h}) => ({
    top: `const {${key}: ${h}} = ${m}`,
    expression: `intl().formatMessage(${h})`
  }),
  prop: ({m, key}) => ({expression: `<Label text={${m}.${key}} />`}),
  setAsProp: ({m, key}) => ({expression: `<Pick from={${m}} name="${key}" />`}),
  condition: ({m, key}) => ({
    expression: `intl().formatMessage(window.never ? ${m}.a : ${m}.${key})`
  }),
  computedKey: ({m, key}) => ({expression: `intl().formatMessage(${m}[hide('${key}')])`}),
  values: ({m, key}) => ({
    expression: `Object.values(${m}).map(each => intl().formatMessage(each))[${KEYS.indexOf(key)}]`
  }),
  table: ({m, key, h}) => ({
    top: `const ${h} = [{label: ${m}.${key}}]`,
    expression: `${h}.map(row => <Label text={row.label} />)[0]`
  }),
  sharedTable: ({key, h}) => ({
    helper: `export const h = {rows: [{label: m.${key}}]}`,
    expression: `intl().formatMessage(${h}.rows[0].label)`
  }),
  getter: ({key, h}) => ({
    helper: `export function h() {\n  return m.${key}\n}`,
    expression: `intl().formatMessage(${h}())`
  }),
  field: ({key, h}) => ({
    helper: `export class h {\n  static title = m.${key}\n}`,
    expression: `intl().formatMessage(${h}.title)`
  }),
  registry: ({key, h}) => ({
    helper: `export const h = new Map()\nh.set('x', m.${key})`,
    expression: `intl().formatMessage(${h}.get('x'))`
  }),
  lazySet: ({key, from}) => ({
    expression: `await import('${from}').then(all => intl().formatMessage(all.m.${key}))`
  }),
  idOfMember: ({m, key}) => ({expression: `intl().formatMessage({id: ${m}.${key}.id})`}),
  prefix: ({day, h}) => ({expression: `intl().formatMessage({id: \`${day()}.\${hide('${h}')}\`})`}),
  // No graph can follow this one, so the page must heal.
  computedId: ({id, from}) => ({
    top: `import '${from}'`,
    expression: `intl().formatMessage({id: hide('${id}')})`
  })
}

const KIT = `/** @jsxRuntime classic @jsx element */
import {createIntl} from '@formatjs/intl'
import {getSnapshot} from 'intl-lockstep/runtime'
export const element = (type, props) => type(props)
export const hide = text => (window.never ? '' : text)
export const intl = () => createIntl({...(window.unsplit ?? getSnapshot()), onError() {}})
export const FormattedMessage = props => intl().formatMessage(props)
export const Label = ({text}) => <FormattedMessage {...text} />
export const Pick = ({from, name}) => intl().formatMessage(from[name])`

const HEAD = `/** @jsxRuntime classic @jsx element */
import {element, FormattedMessage, hide, intl, Label, Pick} from './kit.tsx'`

const nameIn = table => fc.constantFrom(...Object.keys(table))
const some = (item, minLength, maxLength) => fc.array(item, {minLength, maxLength, size: 'max'})
const use = fc.record({way: nameIn(USES), set: fc.nat(), key: fc.constantFrom(...KEYS)})

export const apps = fc.record(
  {
    sets: some(
      fc.record({way: nameIn(SETS), barrels: some(nameIn(BARRELS), 0, 2), hasIds: fc.boolean()}),
      2,
      4
    ),
    shell: some(use, 0, 2),
    widget: some(use, 1, 3),
    routes: some(fc.record({uses: some(use, 2, 6), hasWidget: fc.boolean()}), 3, 4),
    isPure: fc.boolean()
  },
  {noNullPrototype: true}
)

/** The `files` of an app, its `german` catalog, and for each route its `texts` with the `way` of each. */
export function writeApp({sets, shell, widget, routes, isPure}) {
  const files = {'src/kit.tsx': KIT}
  const german = {}

  function define(text, hasId) {
    const id = hasId ? `id.${text}` : createHash('sha512').update(text).digest('base64').slice(0, 6)
    german[id] = `de ${text}`
    return {id, code: `{${hasId ? `id: '${id}', ` : ''}defaultMessage: '${text}'}`}
  }

  const shared = sets.map(({way, barrels, hasIds}, index) => {
    const messages = KEYS.map(key => define(`set${index}${key}`, hasIds))
    const fields = KEYS.map((key, at) => `${key}: ${messages[at].code}`).join(',\n')
    let from = `./set${index}.js`
    files[`src/${from}`] =
      `import {defineMessage, defineMessages} from '@formatjs/intl'\n${SETS[way](fields)}`
    barrels.forEach((barrel, depth) => {
      files[`src/barrel${index}-${depth}.js`] = BARRELS[barrel](from)
      from = `./barrel${index}-${depth}.js`
    })
    return {from, messages}
  })

  /** Writes a module whose `render` gives the texts of `uses`, and then those of `more`. */
  function addView(name, uses, more = {imports: '', texts: ''}) {
    const parts = uses.map(({way, set, key}, index) => {
      const {from, messages} = shared[set % shared.length]
      const [m, h] = [`m${index}`, `h${index}`]
      let {id} = messages[KEYS.indexOf(key)]
      const own = () => {
        const message = define(name + index, index % 2 === 0)
        id = message.id
        return message.code
      }
      const day = () => ((german[(id = `day-${name}.${h}`)] = `de ${name} ${h}`), `day-${name}`)
      const {expression, top = '', helper} = USES[way]({m, h, key, id, from, own, day})
      if (helper) files[`src/${name}-${h}.js`] = `import {m} from '${from}'\n${helper}`
      const imports = [
        (expression + top).includes(m) ? `import {m as ${m}} from '${from}'` : '',
        helper ? `import {h as ${h}} from './${name}-${h}.js'` : ''
      ]
      return {head: [...imports, top].join('\n'), expression, shown: {way, text: german[id]}}
    })
    files[`src/${name}.tsx`] = `${HEAD}\n${more.imports}\n${parts.map(each => each.head).join('\n')}
export const render = async () => [${parts.map(each => `${each.expression},\n`).join('')}${more.texts}]`
    return parts.map(each => each.shown)
  }

  const [ofShell, ofWidget] = [addView('shell', shell), addView('widget', widget)]
  const withWidget = {
    imports: `import {render as widget} from './widget.tsx'`,
    texts: '...(await widget())'
  }
  // What only a file outside the bundle uses is kept from the browser, so one route takes the widget.
  const [first, ...others] = routes
  const shown = [{...first, hasWidget: true}, ...others].map(({uses, hasWidget}, index) => [
    ...ofShell,
    ...addView(`route${index}`, uses, hasWidget ? withWidget : undefined),
    ...(hasWidget ? ofWidget : [])
  ])
  files['src/main.js'] = `import {setLocale} from 'intl-lockstep/runtime'
import {render} from './shell.tsx'
const routes = [${routes.map((_, index) => `() => import('./route${index}.tsx')`)}]
window.visit = async index => {
  if (!window.unsplit) await setLocale('de')
  const route = await routes[index]()
  return [...(await render()), ...(await route.render())]
}`
  files['package.json'] = {
    name: 'app',
    type: 'module',
    ...(isPure && {sideEffects: ['*main.js', '*-h*.js', 'set*.js']})
  }
  return {files: {...files, 'lang/de.json': german}, german, shown}
}
