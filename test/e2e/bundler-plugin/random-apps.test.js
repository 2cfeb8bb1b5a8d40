// Every route of a random app shows the same texts with `split` as without.
import fc from 'fast-check'
import {expect, test} from 'vitest'
import {apps, writeApp} from '../../property/apps.js'
import {checkAsync, TIMEOUT} from '../../property/check.js'
import {BUNDLERS, createApp, useBundlers} from '../../support/bundlers.js'
import {openBuild, useBrowser} from '../../support/pages.js'

useBundlers()
useBrowser()

const SPLIT = {translations: 'lang/[locale].json', split: true, removeDefaultMessage: true}

/** The ways of the texts that were missing at first, and came later. */
async function visitRoutes(app, shown, unsplit) {
  const page = await openBuild(app)
  const healed = []
  for (const [route, expected] of shown.entries()) {
    // What an earlier route has loaded would hide a miss.
    if (route > 0 && !unsplit) await page.reload()
    await page.evaluate(given => void (window.unsplit = given), unsplit)
    const visit = () => page.evaluate(index => window.visit(index), route)
    const first = await visit()
    await expect.poll(visit, {timeout: 10_000}).toEqual(expected.map(each => each.text))
    healed.push(...expected.filter(({text}, at) => first[at] !== text).map(each => each.way))
  }
  expect(page.problems).toEqual([])
  await page.close()
  return healed
}

test.for(BUNDLERS)('$name', {timeout: TIMEOUT * 3}, async ({build}, {annotate}) => {
  const counts = {texts: 0, healed: 0}
  // A smaller app is not worth hundreds of builds.
  await checkAsync(2, fc.noShrink(apps), async model => {
    const {files, german, shown} = writeApp(model)
    const app = createApp(files)
    expect((await build(app)).errors).toBe('')
    expect(await visitRoutes(app, shown, {locale: 'de', messages: german})).toEqual([])

    expect((await build(app, SPLIT)).errors).toBe('')
    const healed = await visitRoutes(app, shown)
    expect(healed.filter(way => way !== 'computedId')).toEqual([])
    counts.texts += shown.flat().length
    counts.healed += healed.length
  })
  await annotate(`${counts.healed} of ${counts.texts} texts were healed, each with a computed id`)
})
