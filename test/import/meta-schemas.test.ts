import { remotes } from 'json-schema-library/remotes';
import { expect, test } from 'vitest';
import { standardMetaSchema } from '../../src/json-schema/import/read/meta-schemas.ts';

test('the meta-schemas are those of the package that they were taken from', () => {
  expect(remotes.map((meta) => standardMetaSchema(meta.$id ?? meta.id))).toEqual(remotes);
});
