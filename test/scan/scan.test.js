import {existsSync, readdirSync, statSync, symlinkSync, utimesSync, writeFileSync} from 'node:fs'
import {extract, readDescriptors} from 'intl-lockstep'
import {describe, expect, test, vi} from 'vitest'
import {createProject, readTree} from '../support/project.js'

const source = (id, text = id) => `$t({id: '${id}', defaultMessage: '${text}'})`
const sources = (...names) => Object.fromEntries(names.map(name => [name, source(name)]))
const idsIn = async (root, options) =>
  (await extract({root, ...options})).descriptors.map(each => each.id)

describe('which files are read', () => {
  test('by default: sources, less node_modules, dot folders, .d.ts and what git ignores', async () => {
    const {path} = createProject({
      '.git/info/exclude': 'private.js',
      '.gitignore': 'dist/\r\n*.gen.ts\n/app/top.js',
      'app/src/.gitignore': '!kept.gen.ts\nlocal',
      ...Object.fromEntries(
        Object.entries(
          sources(
            'a.mjs',
            'src/b.tsx',
            'src/kept.gen.ts',
            'src/top.js',
            'top.js',
            'private.js',
            'c.gen.ts',
            'src/local/d.js',
            'dist/e.js',
            '.next/f.js',
            'node_modules/g/h.js',
            'i.d.ts',
            'j.txt'
          )
        ).map(([name, text]) => [`app/${name}`, text])
      )
    })
    expect(await idsIn(path('app'))).toEqual([
      'a.mjs',
      'src/b.tsx',
      'src/kept.gen.ts',
      'src/top.js'
    ])
  })

  test.each([
    [{include: 'app/[locale]/(shop)/**/*.tsx'}, ['app/[locale]/(shop)/страница 1.tsx']],
    [{include: '**/(shop)/*'}, ['app/[locale]/(shop)/страница 1.tsx']],
    [{include: 'app\\l'}, ['app/l/a.ts', 'app/l/a.test.ts'].sort()],
    [{include: ['./app/l/*.{js,ts}', '!**/*.test.ts']}, ['app/l/a.ts']],
    [{exclude: ['app/[locale]', '**/*.test.*']}, ['app/l/a.ts']],
    [{include: 'node_modules/ui/**'}, ['node_modules/ui/b.js']]
  ])('%j', async (options, ids) => {
    const {root} = createProject(
      sources(
        'app/[locale]/(shop)/страница 1.tsx',
        'app/l/a.ts',
        'app/l/a.test.ts',
        'node_modules/ui/b.js'
      )
    )
    expect(await idsIn(root, options)).toEqual(ids)
  })

  test('links are followed once, and loops end', async () => {
    const {path} = createProject(sources('app/src/a.js', 'outside/b.js'))
    for (const [target, link] of [
      ['../../outside', 'app/src/out'],
      ['..', 'app/src/loop'],
      ['src', 'app/again'],
      ['gone', 'app/broken.js']
    ]) {
      symlinkSync(target, path(link))
    }
    await extract({root: path('app'), messagesDir: 'out'})
    expect(Object.keys(readTree(path('app/out')))).toEqual([
      '__parent__/outside/b.js.json',
      'src/a.js.json'
    ])
  })

  test('what cannot be read is named', async () => {
    const {root} = createProject({
      'a.gts': source('a'),
      'plain.hbs': '<p />',
      'latin.js': Buffer.from(source('b', 'Grüße'), 'latin1')
    })
    const {diagnostics} = await extract({root, include: ['*', 'none/*.js']})
    expect(diagnostics.map(each => `${each.file} ${each.code}`)).toEqual([
      'a.gts unsupported-file',
      'latin.js unknown-encoding',
      'none/*.js no-files'
    ])
  })

  test('a parser that fails is named with the file, and an Astro page fails no build', async () => {
    const broken = "exports.parse = () => { throw new Error('Out of order') }"
    const {root} = createProject({
      'node_modules/vue/compiler-sfc.js': broken,
      'node_modules/@astrojs/compiler/sync.js': broken,
      ...sources('a.vue', 'b.astro', 'c.js')
    })
    const message = expect.stringContaining('Out of order')
    expect(await extract({root})).toMatchObject({
      descriptors: [{id: 'c.js'}],
      diagnostics: [
        {file: 'a.vue', code: 'internal-error', severity: 'error', message},
        {file: 'b.astro', code: 'internal-error', severity: 'warning', message}
      ]
    })
  })

  test('a byte-order mark and UTF-16 change nothing', async () => {
    const text = `\uFEFF${source('a', 'Grüße')}`
    for (const bytes of [
      Buffer.from(text),
      Buffer.from(text, 'utf16le'),
      Buffer.from(text, 'utf16le').swap16()
    ]) {
      const {root} = createProject({'a.js': bytes})
      expect(await extract({root})).toEqual({
        descriptors: [{id: 'a', defaultMessage: 'Grüße'}],
        diagnostics: []
      })
    }
  })
})

describe('sidecars', () => {
  test('follow the sources, and no other file is touched', async () => {
    const others = {
      'out/en.json': '{"a": "A"}',
      'out/list.json': '[{"id": "x", "defaultMessage": "X"}]',
      'out/data.js.json': '[1]'
    }
    const project = createProject({
      ...sources('gone.js', 'emptied.js', 'broken.js', 'same.js'),
      ...others
    })
    const options = {root: project.root, messagesDir: 'out'}
    await extract(options)
    const before = statSync(project.path('out/same.js.json')).ino

    project.remove('gone.js')
    project.write({'emptied.js': '', 'broken.js': '$t({'})
    expect((await extract(options)).diagnostics).toMatchObject([
      {file: 'broken.js', code: 'syntax-error'}
    ])
    expect(readdirSync(project.path('out')).sort()).toEqual([
      'broken.js.json',
      'data.js.json',
      'en.json',
      'list.json',
      'same.js.json'
    ])
    expect(statSync(project.path('out/same.js.json')).ino).toBe(before)
  })

  test('a scan of some files, or of none, removes nothing else', async () => {
    const project = createProject(sources('a.js', 'b.js'))
    const options = {root: project.root, messagesDir: 'out'}
    await extract(options)
    await extract({...options, include: 'a.js'})
    ;['a.js', 'b.js'].forEach(project.remove)
    await extract(options)
    expect(readdirSync(project.path('out'))).toEqual(['a.js.json', 'b.js.json'])
  })

  test.each(['.', 'src'])('messagesDir %s harms no other file', async messagesDir => {
    const mine = {
      'package.json': '{}',
      'src/data.ts.json': '{"a": 1}',
      'node_modules/p/a.js.json': '[{"id": "a", "defaultMessage": "A"}]'
    }
    const project = createProject({...mine, ...sources('src/a.js')})
    await extract({root: project.root, messagesDir})
    await extract({root: project.root, messagesDir})
    expect(readTree(project.root)).toMatchObject({...mine, ...sources('src/a.js')})
    expect(project.json(`${messagesDir}/src/a.js.json`)).toHaveLength(1)
  })

  test('a file of the same name is not overwritten, and a damaged sidecar is', async () => {
    const project = createProject({...sources('a.js'), 'out/a.js.json': '[\n  {\n    "id": "a'})
    await extract({root: project.root, messagesDir: 'out'})
    expect(project.json('out/a.js.json')).toHaveLength(1)
    project.write({'out/a.js.json': '{"mine": true}'})
    await expect(extract({root: project.root, messagesDir: 'out'})).rejects.toThrow(/not a sidecar/)
    expect(project.json('out/a.js.json')).toEqual({mine: true})
  })

  test('no link leads a write or a removal out of messagesDir', async () => {
    const outside = {
      'gone.js.json': '[{"id": "x", "defaultMessage": "X"}]',
      'empty.js.json': '[{"id": "x", "defaultMessage": "X"}]'
    }
    const elsewhere = createProject(outside)
    const project = createProject({'src/empty.js': '', 'out/keep': ''})
    symlinkSync(elsewhere.root, project.path('out/src'))
    await extract({root: project.root, messagesDir: 'out'})
    project.write(sources('src/a.js'))
    await expect(extract({root: project.root, messagesDir: 'out'})).rejects.toThrow(
      /leads it out of messagesDir/
    )
    expect(readTree(elsewhere.root)).toEqual(outside)
  })
})

describe('merging', () => {
  test('the first by path wins a conflict, from sources and from sidecars', async () => {
    const project = createProject({
      'b.js': source('x', 'Second'),
      'a/z.js': `\n${source('x', 'First')}`,
      'c.js': source('x', 'First')
    })
    const descriptors = [{id: 'x', defaultMessage: 'First'}]
    expect(await extract({root: project.root, messagesDir: 'out'})).toEqual({
      descriptors,
      diagnostics: [
        {
          severity: 'error',
          code: 'id-conflict',
          id: 'x',
          file: 'b.js',
          line: 1,
          column: 4,
          message: expect.stringContaining('a/z.js:2:4')
        }
      ]
    })
    expect(await readDescriptors('out', {root: project.root})).toMatchObject({
      descriptors,
      diagnostics: [
        {
          code: 'id-conflict',
          file: 'out/b.js.json',
          line: 3,
          message: expect.stringContaining('out/a/z.js.json:3:')
        }
      ]
    })
  })

  test('readDescriptors takes several folders, those of babel-plugin-react-intl too', async () => {
    const {path} = createProject({
      'one/src/Menu.json': [{id: 'b', description: 'D', defaultMessage: 'B'}, {id: 'only-used'}],
      'one/en.json': {a: 'not a sidecar'},
      'one/notes.json': '// not JSON',
      'two/a.ts.json': [{id: '__proto__', defaultMessage: 'P'}],
      'two/users.json': [{id: 'u', name: 'not a message'}]
    })
    expect(await readDescriptors([path('one'), path('two')])).toEqual({
      descriptors: [
        {id: '__proto__', defaultMessage: 'P'},
        {id: 'b', description: 'D', defaultMessage: 'B'}
      ],
      diagnostics: []
    })
  })

  test('a sidecar that an edit spoilt is named', async () => {
    const entry = '{"id": "a", "defaultMessage": "Café"}'
    const {root} = createProject({
      'out/comment.js.json': `// Checked\n[${entry}]`,
      'out/latin.js.json': Buffer.from(`[${entry}]`, 'latin1'),
      'out/null.js.json': `[${entry}, {"id": "b", "defaultMessage": null}]`,
      'out/sound.js.json': [{id: 'c', defaultMessage: '\uFFFD'}],
      'out/other.js.json': `{"list": [${entry}]}`
    })
    const {diagnostics} = await readDescriptors('out', {root})
    expect(diagnostics.map(({file, code}) => `${file} ${code}`)).toEqual([
      'out/comment.js.json invalid-sidecar',
      'out/latin.js.json unknown-encoding',
      'out/null.js.json invalid-sidecar'
    ])
  })

  test('a damaged sidecar and a missing folder are errors', async () => {
    const {path} = createProject({'out/a.js.json': '[{"id": "a", "defau'})
    expect((await readDescriptors(path('out'))).diagnostics).toMatchObject([
      {severity: 'error', code: 'invalid-sidecar'}
    ])
    await expect(readDescriptors(path('none'))).rejects.toThrow(/none does not exist/)
  })
})

describe('the cache', () => {
  const CACHE = 'node_modules/.cache/intl-lockstep'

  test.each([0, 60_000])(
    'notices an edit that keeps size and time, %i ms after it was written',
    async age => {
      const project = createProject({'package.json': {}, 'a.js': source('one')})
      const now = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + age)
      for (const id of ['one', 'two', 'six']) {
        project.write({'a.js': source(id)})
        utimesSync(project.path('a.js'), 1000, 1000)
        expect(await idsIn(project.root)).toEqual([id])
      }
      now.mockRestore()
    }
  )

  test('is keyed by the options, and survives damage', async () => {
    const project = createProject({'package.json': {}, 'a.js': "$t({defaultMessage: 'Cached'})"})
    const withPrefix = prefix => idsIn(project.root, {idInterpolationPattern: `${prefix}[content]`})
    expect(await withPrefix('a')).toEqual(['aCached'])
    expect(await withPrefix('b')).toEqual(['bCached'])

    const files = Object.entries(readTree(project.path(CACHE)))
    expect(files).toHaveLength(2)
    for (const damage of [
      text => text.replaceAll('Cached', 'Broken'),
      text => text.slice(0, 60),
      () => ''
    ]) {
      for (const [name, text] of files)
        writeFileSync(project.path(`${CACHE}/${name}`), damage(text))
      expect(await withPrefix('a')).toEqual(['aCached'])
    }
  })

  test('is one for all commands, whatever their files, checks and throws', async () => {
    const project = createProject({
      'package.json': {},
      'a.js': source('a', '{'),
      'b.js': source('b')
    })
    const outcome = async options => {
      const {descriptors, diagnostics} = await extract({root: project.root, ...options})
      return [...descriptors.map(each => each.id), ...diagnostics.map(each => each.severity)]
    }
    expect(await outcome({})).toEqual(['b', 'error'])
    expect(await outcome({throws: false, include: 'a.js'})).toEqual(['a', 'warning'])
    expect(await outcome({checks: {'invalid-icu': 'off'}})).toEqual(['a', 'b'])
    project.cli('check', '--translations', 'lang/[locale].json')
    expect(readdirSync(project.path(CACHE)).filter(name => /^scan/.test(name))).toHaveLength(1)
  })

  test('is done without where it cannot be written, or could be wrong', async () => {
    const blocked = createProject({
      'package.json': {},
      'node_modules/.cache': 'a file',
      'a.js': source('a')
    })
    expect(await idsIn(blocked.root)).toEqual(['a'])

    const project = createProject({'package.json': {}, 'a.js': source('a')})
    for (const id of ['one', 'two'])
      expect(await idsIn(project.root, {overrideIdFn: () => id})).toEqual([id])
    expect(existsSync(project.path(CACHE))).toBe(false)
  })
})
