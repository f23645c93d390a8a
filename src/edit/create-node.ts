import { type DraftOptions, readDraft } from '../analysis/draft.ts';
import { appliesTo, OutputTyper } from '../analysis/output-types.ts';
import type { SerializedSchema } from '../document/envelope.ts';
import { BeliktoError, describe, type Path } from '../document/errors.ts';
import { withinStack } from '../document/limits.ts';
import { describePlace } from '../document/locate.ts';
import type { ActionNode, AstNode, LooseNode, NodeOf, NodeType } from '../types/nodes.ts';
import { type KindInfo, kindOf, kinds } from '../types/table.ts';
import { carryOver } from './carry-over.ts';
import { argumentsOf } from './catalog.ts';
import { nextVariantOption, preferring, requiredArguments } from './create-argument.ts';
import { follow } from './edit.ts';

/** Options of {@link createNode}. */
export interface CreateNodeOptions {
  /** The node that the new one replaces. What fits the new kind is kept. */
  from?: AstNode | undefined;
}

const twoOptions = (): object => ({ options: [{ type: 'string' }, { type: 'number' }] });
const inEnglish = (): object => ({ locales: 'en' });

/** The arguments for which a first value of their type would be invalid or senseless. */
const PRESETS: Partial<Record<string, () => object>> = {
  union: twoOptions,
  one_of: twoOptions,
  variant: () => ({ key: 'type', options: [nextVariantOption('type', [])] }),
  literal: () => ({ literal: 'value' }),
  lazy: () => ({ schema: { type: 'string' } }),
  ref: () => ({ name: 'Definition' }),
  dictionary: () => ({ key: 'schema' }),
  args: () => ({ schema: createNode('tuple') }),
  mime_type: () => ({ requirement: ['image/png'] }),
  brand: () => ({ name: 'Brand' }),
  flavor: () => ({ name: 'Flavor' }),
  words: inEnglish,
  min_words: inEnglish,
  max_words: inEnglish,
  not_words: inEnglish,
} satisfies Partial<Record<NodeType, () => object>>;

/** `dataType` is the type of the data that an action will see, and is to be compared with. */
function newNode(kind: KindInfo, dataType?: string): LooseNode {
  const { type } = kind;
  const args = argumentsOf(kind.fields).map((argument) =>
    kind.on && dataType !== 'array' ? preferring(argument, dataType) : argument,
  );
  const [wrapped] = kind.holds ?? [];
  const preset = wrapped ? { schema: createNode(wrapped as NodeType) } : PRESETS[type]?.();
  return { type, ...requiredArguments(args), ...preset };
}

/**
 * Makes a node with a first value for each required argument. With `from`, it changes a node's
 * kind: arguments of the same name and the actions that still apply are kept, and a wrapper or a
 * collection takes the old node in.
 *
 * @example
 * createNode('min_length'); // { type: 'min_length', requirement: 1 }
 * createNode('array', { from: { type: 'number' } }); // { type: 'array', item: { type: 'number' } }
 */
export function createNode<TType extends NodeType>(
  type: TType,
  options?: CreateNodeOptions,
): NodeOf<TType> {
  const kind = kinds.get(type);
  if (!kind) {
    const reason = `${describe(type)} is not a known type. Take one from the catalog.`;
    throw new BeliktoError('invalid_argument', ['type'], reason);
  }
  const from = options?.from as LooseNode | undefined;
  const node = newNode(kind);
  return (from && kinds.has(from.type) ? carryOver(from, node) : node) as NodeOf<TType>;
}

/**
 * Makes a node of every action that can be added to the pipe of the schema at a path. Unlike the
 * catalog's `appliesTo`, it sees through references, unions, wrappers and conversions, and gives
 * arguments the type of the data: `min_value` gets a date after `to_date`.
 */
export function suggestActions(
  document: SerializedSchema,
  path: Path,
  options?: DraftOptions,
): ActionNode[] {
  const checked = readDraft(document, options);
  const node = follow(checked.document, path) as LooseNode | undefined;
  if (!node || kindOf(node)?.category !== 'schema' || node.kind) {
    const reason = 'there is no schema here. Correct the path.';
    throw new BeliktoError('invalid_argument', path, reason, describePlace(checked.document, path));
  }
  const types = withinStack(() => new OutputTyper(checked.definitions).of(node));
  return [...kinds.values()]
    .filter((kind) => kind.category !== 'schema' && appliesTo(kind, types))
    .map((kind) => newNode(kind, types?.[0]) as ActionNode);
}
