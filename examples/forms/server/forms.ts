import { migrate, type SerializedSchema } from 'belikto';
import { type Change, coerce, diff, type FormField, fingerprint, toFields } from 'belikto/utils';
import { desc, eq } from 'drizzle-orm';
import * as v from 'valibot';
import { dictionary } from '../dictionary.ts';
import { type Issue, issuesOf, load } from '../loader.ts';
import type { Database } from './database.ts';
import { forms, submissions } from './tables.ts';

/** Forms come from users, so they are kept small and may bring no regular expressions. */
const limits = { depth: 40, nodes: 20_000, size: 400_000, regex: false };

export type Publication =
  | { status: 'published' | 'unchanged'; version: number; changes: Change[] }
  | { status: 'refused'; changes: Change[] };

export type Submission =
  { status: 'accepted'; version: number; data: unknown } | { status: 'rejected'; issues: Issue[] };

export async function latest(
  db: Database,
  name: string,
): Promise<{ version: number; document: SerializedSchema } | undefined> {
  const rows = await db
    .select()
    .from(forms)
    .where(eq(forms.name, name))
    .orderBy(desc(forms.version))
    .limit(1);
  return rows[0];
}

/**
 * Stores a form as its next version. Without `force`, it refuses one that might reject what the last
 * has stored. A document that is damaged, or needs what the loader lacks, throws a `BeliktoError`.
 */
export async function publish(
  db: Database,
  name: string,
  input: unknown,
  force = false,
): Promise<Publication> {
  const document = migrate(input, { limits });
  load(coerce(document, { from: 'form' }), { dictionary });

  const last = await latest(db, name);
  if (last && fingerprint(last.document) === fingerprint(document)) {
    return { status: 'unchanged', version: last.version, changes: [] };
  }
  const changes = last ? diff(last.document, document, { data: 'stored' }).changes : [];
  const breaks = changes.some(({ compatible }) => compatible !== 'yes');
  if (breaks && !force) return { status: 'refused', changes };

  // If two updates race, the primary key fails the second, which was compared with a stale version.
  const version = (last?.version ?? 0) + 1;
  await db.insert(forms).values({ name, version, document });
  return { status: 'published', version, changes };
}

/** A product would hash a password and keep a file elsewhere. This one keeps neither. */
function storable(value: unknown, field: FormField | undefined): unknown {
  if (field?.control === 'password') return '(not stored)';
  if (value instanceof File) return `${value.name} (${value.size} bytes, not stored)`;
  // jsonb cannot hold this character.
  if (typeof value === 'string') return value.replaceAll('\0', '\uFFFD');
  if (Array.isArray(value))
    return value.map((item) => storable(item, field?.control === 'list' ? field.item : undefined));
  return field?.control === 'group' ? storableGroup(value as object, field.fields) : value;
}

function storableGroup(group: object, fields: FormField[]): object {
  const fieldFor = (key: string) => fields.find(({ path }) => path.at(-1) === key);
  return Object.fromEntries(
    Object.entries(group).map(([key, value]) => [key, storable(value, fieldFor(key))]),
  );
}

/** Checks a post against the latest version of a form, and stores it if it passes. */
export async function submit(
  db: Database,
  name: string,
  post: FormData | object,
): Promise<Submission> {
  const form = await latest(db, name);
  if (!form)
    return { status: 'rejected', issues: [{ path: [], message: 'No form is published.' }] };

  const { version, document } = form;
  const result = v.safeParse(
    load<object>(coerce(document, { from: 'form' }), { dictionary }),
    post,
  );
  if (!result.success) return { status: 'rejected', issues: issuesOf(result) };
  const data = storableGroup(result.output, toFields(document));
  await db.insert(submissions).values({ form: name, version, data });
  return { status: 'accepted', version, data };
}

/** The newest answers to a form. */
export function answersTo(
  db: Database,
  name: string,
): Promise<{ id: number; version: number; data: unknown }[]> {
  return db
    .select()
    .from(submissions)
    .where(eq(submissions.form, name))
    .orderBy(desc(submissions.id))
    .limit(100);
}
