import { fromValibot } from 'belikto';
import * as v from 'valibot';
import { dictionary } from './dictionary.ts';
import type { Database } from './server/database.ts';
import { publish, submit } from './server/forms.ts';

const First = v.object({
  name: v.pipe(v.string(), v.trim(), v.minLength(3), dictionary.notReserved),
  email: v.pipe(v.string(), v.email('Not an address')),
  plan: v.picklist(['free', 'team']),
});

const Wider = v.object({
  ...First.entries,
  plan: v.picklist(['free', 'team', 'school']),
  newsletter: v.optional(v.boolean(), false),
});

const Breaking = v.object({
  ...Wider.entries,
  plan: v.picklist(['team', 'school']),
  phone: v.string(),
});

/** Publishes three versions of a form and submits to it. Yields a line for each thing that happens. */
export async function* tour(db: Database, form: string): AsyncGenerator<string> {
  async function* update(title: string, schema: v.GenericSchema): AsyncGenerator<string> {
    const result = await publish(db, form, fromValibot(schema, { dictionary }));
    yield `${title}: ${result.status}${'version' in result ? `, version ${result.version}` : ''}`;
    for (const { message, compatible } of result.changes) {
      yield `  ${compatible === 'yes' ? 'safe  ' : 'breaks'} ${message}`;
    }
  }
  async function* send(data: object): AsyncGenerator<string> {
    const result = await submit(db, form, data);
    yield `Submit ${JSON.stringify(data)}: ${result.status}`;
    const details =
      result.status === 'accepted'
        ? [JSON.stringify(result.data)]
        : result.issues.map(({ path, message }) => `${path.join('.')}: ${message}`);
    for (const detail of details) yield `  ${detail}`;
  }

  yield* update('The first form', First);
  yield* send({ name: ' sam ', email: 'sam@example.com', plan: 'free' });
  yield* send({ name: 'admin', email: 'admin', plan: 'free' });
  yield* update('The same again', First);
  yield* update('A wider form', Wider);
  yield* update('A breaking form', Breaking);
  yield* send({ name: 'kim', email: 'kim@example.com', plan: 'school' });
}
