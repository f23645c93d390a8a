// Holds `toFields` to its promise in Chromium: no attribute rejects what the schema takes.
// Usage: npx jiti checks/fields.ts
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { launchChromium } from '../test/support/browser.ts';

const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL('fields/page.ts', import.meta.url))],
  bundle: true,
  format: 'esm',
  write: false,
});
const browser = await launchChromium();
try {
  const page = await browser.newPage();
  await page.exposeFunction('typeText', (text: string) => page.keyboard.insertText(text));
  const load = `import(URL.createObjectURL(new Blob([${JSON.stringify(outputFiles[0].text)}], { type: 'text/javascript' })))`;
  const { edges, patterns, forms, valid, caught, failures } = await page.evaluate(
    `${load}.then(({ report }) => report)`,
  );
  console.log(
    `${edges} fields at their edges, ${patterns} random patterns and ${forms} random forms.`,
  );
  console.log(`${valid} posts passed their schema. The browser stopped ${caught} that did not.`);
  console.log([...failures.slice(0, 20), `${failures.length} failed`].join('\n'));
  process.exitCode = failures.length ? 1 : 0;
} finally {
  await browser.close();
}
