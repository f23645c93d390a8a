import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { valibotResolver } from '@hookform/resolvers/valibot';
import { FormApi } from '@tanstack/react-form';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromValibot, rule, toValibot } from '../../src/index.ts';
import { SAME, typeErrors } from '../support/typescript.ts';

const signup = toValibot(
  fromValibot(
    v.pipe(
      v.object({ password: v.pipe(v.string(), v.minLength(3, 'Short')), again: v.string() }),
      rule(['==', ['field', 'password'], ['field', 'again']], {
        path: ['again'],
        message: 'Differs',
      }),
    ),
  ),
);
const values = { password: 'abc', again: 'abd' };

test.each([valibotResolver, standardSchemaResolver])(
  "react-hook-form puts a rule's issue on its field (%#)",
  async (resolver) => {
    const { errors } = await resolver(signup)(values, undefined, { fields: {} });
    expect(errors).toMatchObject({ again: { message: 'Differs' } });
  },
);

test("TanStack Form puts a rule's issue on its field", async () => {
  const form = new FormApi({ defaultValues: values, validators: { onSubmit: signup } });
  form.mount();
  await form.handleSubmit();
  expect(form.state.errorMap.onSubmit).toMatchObject({ again: [{ message: 'Differs' }] });
});

test('a loaded schema fits both without a cast, and one type argument means what it did', () => {
  const form = `
    import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
    import { valibotResolver } from '@hookform/resolvers/valibot';
    import { useForm as useTanStackForm } from '@tanstack/react-form';
    import { useForm } from 'react-hook-form';
    import * as v from 'valibot';
    import type { SerializedSchema } from '../../../src/document/envelope.ts';
    import { createLoader } from '../../../src/loader.ts';
    import { toValibot } from '../../../src/valibot/to-valibot.ts';
    ${SAME}
    declare const document: SerializedSchema;
    interface Values { name: string; age: number }
    type Texts = Record<keyof Values, string>;
    const defaultValues: Values = { name: '', age: 0 };

    for (const schema of [toValibot<Values, Values>(document), createLoader({})<Values, Values>(document)]) {
      useForm({ resolver: valibotResolver(schema) }).handleSubmit(({ age }) => age.toFixed());
      useForm<Values>({ resolver: standardSchemaResolver(schema) }).register('name');
      useTanStackForm({ defaultValues, validators: { onChange: schema } });
    }
    const coerced = useForm({ resolver: valibotResolver(toValibot<Values, Texts>(document)) });
    coerced.setValue('age', '3');
    coerced.handleSubmit(({ age }) => age.toFixed());
    // @ts-expect-error
    coerced.register('nmae');

    const released = toValibot<Values>(document);
    export const same: Same<typeof released, v.GenericSchema<unknown, Values>> = true;
    v.optional(released, 'any default');`;
  expect(typeErrors({ 'form.ts': form }, { lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'] })).toEqual([]);
});
