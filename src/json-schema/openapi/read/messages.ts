import { toPascalCase } from '../../../codegen/words.ts';
import { describe } from '../../../document/errors.ts';
import { append } from '../../../document/graph.ts';
import { NamePool } from '../../../document/name-pool.ts';
import { type Content, MEDIA_KINDS, type MediaKind } from './contents.ts';
import type { Description, Part } from './description.ts';
import type { Operation } from './operations.ts';
import type { Side } from './sides.ts';

/** A part of a request or a response that becomes a definition. */
export interface Message {
  readonly name: string;
  readonly part: Part;
  readonly side: Side;
  /** It is any one of these, which are all of one kind, or of `options`. */
  readonly contents: readonly Content[];
  readonly options?: readonly Message[];
  /** There may be no body. */
  readonly mayBeEmpty?: boolean;
}

type Head = Pick<Message, 'part' | 'side'>;

/** Deeper schemas are taken to differ. An object may also hold itself. */
const DEEPEST = 12;

function isSameJson(one: unknown, other: unknown, depth = 0): boolean {
  if (one === other) return true;
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false;
  const entries = Object.entries(one);
  return (
    depth < DEEPEST &&
    entries.length === Object.keys(other).length &&
    entries.every(([key, value]) => isSameJson(value, Reflect.get(other, key), depth + 1))
  );
}

/** Whether two contents have one schema, and neither is a form that the other is not. */
function saysTheSame(one: Content, other: Content): boolean {
  const isForm = ({ kind }: Content): boolean => kind === 'form' || kind === 'multipart';
  return (
    (one.kind === other.kind || !(isForm(one) || isForm(other))) &&
    !!one.schema &&
    !other.itemSchema &&
    one.schema.parent === other.schema?.parent &&
    isSameJson(one.schema.json, other.schema.json)
  );
}

function distinct(contents: readonly Content[]): Content[] {
  return contents.filter(
    (content, index) => !contents.slice(0, index).some((one) => saysTheSame(one, content)),
  );
}

/** The main kind of media type gets the name, and comes first. The others add a word to it. */
function bodyMessages(name: string, head: Head, contents: readonly Content[]): Message[] {
  const rank = ({ kind }: Content): number => MEDIA_KINDS.indexOf(kind as MediaKind);
  const groups = new Map<string, Content[]>();
  for (const content of distinct(contents.toSorted((a, b) => rank(a) - rank(b))))
    append(groups, content.word ?? '', content);
  return [...groups].flatMap(([word, group], index) => {
    const own = index ? name + toPascalCase(word) : name;
    const items = group.flatMap(({ part, itemSchema: schema }): Content[] =>
      schema ? [{ kind: 'json', part, schema }] : [],
    );
    const whole = { ...head, name: own, contents: group };
    return items.length ? [whole, { ...head, name: `${own}Item`, contents: items }] : [whole];
  });
}

function responseMessages(name: string, head: Head, { responses }: Operation): Message[] {
  const listed = [...responses.keys()].filter((status) => status.startsWith('2'));
  // Where no status is a success, `default` covers those too.
  const successes = listed.length || !responses.has('Default') ? listed : ['Default'];
  const filled = successes.filter((status) => responses.get(status)?.length);
  const mayBeEmpty = filled.length < successes.length;
  const only = listed.length === 1 ? filled[0] : undefined;
  const byStatus = new Map(
    [...responses].map(([status, contents]) => [
      status,
      bodyMessages(status === only ? name : name + status, head, contents),
    ]),
  );
  const messages = [...byStatus.values()].flat();
  if (only || !successes.length) return messages;
  const options = filled.map((status) => byStatus.get(status)?.[0] as Message);
  return [{ ...head, name, contents: [], options, mayBeEmpty }, ...messages];
}

/** Lists what the operations take and give. Operations of one name are told apart by a number. */
export function listMessages(
  description: Description,
  operations: readonly Operation[],
): Message[] {
  const pool = new NamePool(operations.map(({ name }) => name));
  const taken = new Set<string>();
  return operations.flatMap((operation) => {
    const { part, isReversed } = operation;
    const name = taken.has(operation.name) ? pool.claim(operation.name) : operation.name;
    taken.add(name);
    if (name !== operation.name) {
      const reason = `another operation is called ${describe(operation.name)}, so this one is ${describe(name)}. Give it an operationId of its own.`;
      description.warn('name_clash', part, reason);
    }
    const request: Head = { part, side: isReversed ? 'response' : 'request' };
    const response: Head = { part, side: isReversed ? 'request' : 'response' };
    return [
      ...[...operation.parameters].map(([ending, content]) => ({
        ...request,
        name: name + ending,
        contents: [content],
      })),
      ...bodyMessages(`${name}Body`, request, operation.body),
      ...responseMessages(`${name}Response`, response, operation),
    ];
  });
}
