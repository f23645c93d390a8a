import { expect, test } from 'vitest';
import * as utils from '../../src/utils.ts';
import { SAME, typeErrors } from '../support/typescript.ts';

const HEAD = `
import * as v from 'valibot';
import * as u from '../../../src/utils.ts';
import * as compat from '../../../src/compat/index.ts';
import type { SerializedSchema } from '../../../src/document/envelope.ts';
import type { NodeOf } from '../../../src/types/nodes.ts';
import type { AnySchema } from '../../../src/valibot/live.ts';
${SAME}
declare function same<A>(): <B>(value: B, ...mismatch: Same<B, A> extends true ? [] : [never]) => void;
declare const sync: v.GenericSchema;
declare const either: AnySchema;
declare const document: SerializedSchema;
const text = v.string();
const number = v.number();
`;

const FAMILIES = {
  Object: 'object loose_object strict_object object_with_rest',
  Tuple: 'tuple loose_tuple strict_tuple tuple_with_rest',
  Wrapped:
    'optional exact_optional undefinedable nullable nullish non_optional non_nullable non_nullish',
};

const everyGuard = Object.keys(utils).flatMap((name) => {
  const kind = /^is(\w+)Schema$/.exec(name)?.[1];
  const types = FAMILIES[kind] ?? kind?.replace(/\B[A-Z]/g, '_$&').toLowerCase();
  const union = `'${types?.replaceAll(' ', "' | '")}'`;
  const check = (schema) =>
    `if (u.${name}(${schema})) same<${union}>()(${schema}.type); else same<string>()(${schema}.type);`;
  return kind ? [check('sync'), check('either')] : [];
});

const narrowing = `
if (u.isStringSchema(sync)) same<string>()(v.parse(sync, ''));
if (u.isObjectSchema(sync)) same<string[]>()(Object.values(sync.entries).map((entry) => entry.type));
if (u.isArraySchema(sync)) v.parse(sync.item, '');
if (u.isArraySchema(either)) same<boolean>()(either.item.async);
if (u.isVariantSchema(either)) same<string>()(either.key);
if (u.isWrappedSchema(sync)) v.parse(sync.wrapped, '');
if (u.hasPipe(sync)) same<string>()(sync.pipe[0].type);
// @ts-expect-error Only narrowing gives a schema its entries.
sync.entries;

const email = v.pipe(text, v.email());
const list = v.arrayAsync(number);
declare const one: typeof email | typeof list | typeof number;
if (u.isStringSchema(one)) same<typeof email>()(one);
else if (u.isArraySchema(one)) same<typeof list>()(one);
else same<typeof number>()(one);
if (u.hasPipe(one)) same<typeof email>()(one);
else same<typeof list | typeof number>()(one);
`;

const getters = `
const user = v.pipe(v.object({ name: text, tags: v.array(number) }), v.title('User'));
same<'object'>()(u.getSchemaType(user));
same<typeof text>()(u.getObjectEntry(user, 'name'));
same<null>()(u.getObjectEntry(user, 'other'));
same<typeof number>()(u.getArrayItem(u.getObjectEntry(user, 'tags')));
same<{ key: 'name'; schema: typeof text }>()(u.getObjectField(user, 'name'));
same<('name' | 'tags')[]>()(u.getObjectFields(user).map(({ key }) => key));
same<('string' | 'array')[]>()(u.getObjectEntries(user).map(([, schema]) => schema.type));
same<string[] | undefined>()(u.getObjectEntries(either)?.map(([key]) => key));
same<string | undefined>()(u.getObjectEntry(either, 'name')?.type);
same<null>()(u.getArrayItem(text));
same<AnySchema | null>()(u.getArrayItem(either));
same<'a'>()(u.getLiteralValue(v.literal('a')));
const choice = v.picklist(['a', 1]);
same<('a' | 1)[]>()([...u.getPicklistOptions(choice)]);
same<typeof number>()(u.getMapValue(v.mapAsync(text, number)));
same<typeof URL>()(u.getInstanceClass(v.instance(URL)));
same<typeof text>()(u.getWrappedSchema(v.optional(v.nullable(text))).schema);
same<false>()(u.getWrappedSchema(text).wasWrapped);
const peeled = u.getWrappedSchema(sync);
if (peeled.wasWrapped) same<boolean>()(peeled.required && v.is(peeled.schema, ''));
same<number[]>()(u.getLengthActions(v.pipe(text, v.minLength(1))).map((one) => one.requirement));
same<number | undefined>()(u.getLengthActions(sync)?.length);
same<'title'>()(u.getPipeItems(user)[1].type);
same<string | undefined>()(u.getSchemaInfo(user).title);
`;

const documents = `
u.walk(document, (node) => {
  if (node.type === 'object') same<number>()(node.entries.length);
  // @ts-expect-error A string has no item.
  if (node.type === 'string') node.item;
});
same<SerializedSchema>()(u.mapNodes(document, (node) => (node.type === 'object' ? { ...node, type: 'strict_object' } : node)));
same<number>()(u.fold<number>(document, (_, children) => 1 + Math.max(0, ...children)));
same<NodeOf<'array'>>()(u.createNode('array'));
// @ts-expect-error There is no such kind.
u.createNode('text');
for (const shape of u.catalog.flatMap(({ args }) => args)) {
  if (shape.type === 'list') u.createItem(shape, [u.createArgument(shape.item)]);
}

const stored: compat.ASTDocument = compat.schemaToAST(text).document;
same<v.GenericSchema>()(compat.astToSchema(v.parse(compat.ASTDocumentSchema, stored)));
same<v.GenericSchemaAsync>()(compat.astToSchema<v.GenericSchemaAsync>(stored, { validateAST: true }));
`;

test('guards narrow, and getters keep exact types', () => {
  const modules = { guards: everyGuard.join('\n'), narrowing, getters, documents };
  const files = Object.entries({ ...modules, wrong: 'same<string>()(u.getArrayItem(either));' });
  const errors = typeErrors(
    Object.fromEntries(files.map(([name, body]) => [`${name}.ts`, HEAD + body])),
    { types: ['node'], lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'] },
  );
  // The one wrong line shows that the compiler really checks.
  expect(errors).toEqual([expect.stringMatching(/^wrong\.ts: /)]);
});
