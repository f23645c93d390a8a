import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { manifestFields } from '../../scripts/entries.mjs';

test('package.json has the entries of deno.json (npm run entries)', () => {
  const { exports, typesVersions } = manifest;
  expect({ exports, typesVersions }).toEqual(manifestFields());
});
