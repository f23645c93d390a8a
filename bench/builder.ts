// What an edit costs in <belikto-builder> at 200 fields, against 20, in turns in one Chromium.
// Usage: npx jiti bench/builder.ts. CHROMIUM names the browser's executable.
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import * as v from 'valibot';
import { fromValibot, rule } from '../src/index.ts';
import { launchChromium } from '../test/support/browser.ts';
import { median } from './measure.ts';
import { assertAgrees, printTable, times } from './report.ts';

const SIZES = [20, 200];
const WARM_UP_TURNS = 2;
const TURNS = 5;
const EDITS = 4;

/** Longer than the builder waits before it brings its panes up to date. */
const PAUSE_MS = 220;

/** Fields of five types, with a rule for every ten. */
function formOf(size: number): object {
  const types = [
    v.pipe(v.string(), v.nonEmpty('Fill in this field'), v.maxLength(100)),
    v.pipe(v.string(), v.email()),
    v.pipe(v.number(), v.minValue(0)),
    v.picklist(['a', 'b', 'c']),
    v.pipe(v.string(), v.isoDate()),
  ];
  const indexes = [...Array(size).keys()];
  const entries = indexes.map((at) => [`f${at}`, v.pipe(types[at % 5], v.title(`Field ${at}`))]);
  const rules = indexes
    .filter((at) => at % 10 === 9)
    .map((at) => rule(['<', ['field', `f${at - 5}`], ['field', `f${at}`]], { path: [`f${at}`] }));
  return fromValibot(v.pipe(v.object(Object.fromEntries(entries)), ...rules));
}

/** Each gives the selectors of the controls that it uses in turn, and how long it rests after each. */
const EDIT_KINDS = {
  'A key in a label, while typing': [['[aria-label=Label]'], 0],
  'A key in a label, and the panes catching up': [['[aria-label=Label]'], PAUSE_MS],
  'Required on or off, and the panes': [['.card-foot [role=switch]'], PAUSE_MS],
  'A move, and the panes': [['.card-foot .down', '.card-foot .up'], PAUSE_MS],
  'A field added or undone, and the panes': [['.sidebar button', '.undo'], PAUSE_MS],
  'A key in a label, and a filled-in preview': [['[aria-label=Label]'], PAUSE_MS],
} as const;

/** Runs in the page, and gives the number of changes that it was told of. */
async function edit([selectors, rest, count]): Promise<number> {
  const builder = document.querySelector('belikto-builder');
  let changes = 0;
  builder.onchange = () => changes++;
  for (let index = 0; index < count; index++) {
    const control = builder.shadowRoot.querySelector(selectors[index % selectors.length]);
    if (control instanceof HTMLInputElement) {
      control.focus();
      document.execCommand('insertText', false, 'x');
    } else control.click();
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, rest)));
  }
  return changes;
}

const [script] = buildSync({
  entryPoints: [fileURLToPath(new URL('../src/builder/index.ts', import.meta.url))],
  bundle: true,
  minify: true,
  write: false,
}).outputFiles;
const browser = await launchChromium();

async function open(size: number) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.setContent('<belikto-builder></belikto-builder>');
  await page.addScriptTag({ content: script.text });
  await page.locator('belikto-builder').evaluate((builder, form) => {
    builder.document = form;
  }, formOf(size));
  await page.locator('.card-title').first().click();
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  /** The CPU time of the page's main thread, with style, layout and paint. */
  const milliseconds = async (): Promise<number> => {
    const { metrics } = await session.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'TaskDuration').value * 1000;
  };
  return { page, milliseconds };
}

const pages = await Promise.all(SIZES.map(open));
const rows = [];
for (const [name, [selectors, rest]] of Object.entries(EDIT_KINDS)) {
  if (name.includes('filled-in')) {
    for (const { page } of pages) await page.locator('.actions .primary').click();
  }
  const costs = pages.map((): number[] => []);
  const count = rest ? EDITS : EDITS * 5;
  for (let turn = 0; turn < WARM_UP_TURNS + TURNS; turn++) {
    for (const [index, { page, milliseconds }] of pages.entries()) {
      const start = await milliseconds();
      assertAgrees((await page.evaluate(edit, [selectors, rest, count])) >= count, name);
      if (turn >= WARM_UP_TURNS) costs[index].push(((await milliseconds()) - start) / count);
    }
  }
  const [small, large] = costs.map(median);
  rows.push([name, `${small.toFixed(1)} ms`, `${large.toFixed(1)} ms`, times(large / small)]);
}
printTable(
  `The builder, in Chromium ${browser.version()}`,
  ['Edit', ...SIZES.map((size) => `${size} fields`), 'Ratio'],
  rows,
);
await browser.close();
