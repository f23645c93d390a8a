import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { foldData } from '../../scripts/fold-data.mjs';
import * as rowData from '../../src/types/row-data.ts';
import { rows } from '../../src/types/rows.ts';
import { kinds } from '../../src/types/table.ts';

test('the build puts the same data, in the same order, in the place of row-data.ts', async () => {
  const { outputFiles, metafile } = await build({
    entryPoints: ['src/types/row-data.ts'],
    plugins: [foldData],
    format: 'esm',
    bundle: true,
    write: false,
    metafile: true,
  });
  expect(Object.keys(metafile.inputs)).toHaveLength(1);
  const folded = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  expect({ ...folded }).toStrictEqual({ ...rowData });
  for (const [name, data] of Object.entries(rowData))
    expect(JSON.stringify(folded[name])).toBe(JSON.stringify(data));
});

test('dividing the rows loses no kind and no trait', () => {
  expect([...kinds.keys()].sort()).toEqual(Object.keys(rows).sort());
  for (const [type, row] of Object.entries(rows)) expect(kinds.get(type)).toMatchObject(row);
});
