import { listOf } from '../analysis/draft.ts';
import { appliesTo, OutputTyper } from '../analysis/output-types.ts';
import type { Field } from '../types/fields.ts';
import type { LooseNode } from '../types/nodes.ts';
import { type KindInfo, kindOf, kinds } from '../types/table.ts';
import { nextVariantOption } from './create-argument.ts';

type Argument = KindInfo['args'][number];

function innermost(field: Field): Field {
  return field.type === 'list' || field.type === 'keyed' ? innermost(field.item) : field;
}

function holdsSchemas([, field]: Argument): boolean {
  return innermost(field).type === 'schema';
}

/** The argument with what a kind is "of": a tuple's items, a record's value. Objects have none. */
function contentOf({ args }: KindInfo): Argument | undefined {
  const holders = args.filter(holdsSchemas);
  if (holders.some(([, field]) => field.type === 'keyed')) return undefined;
  return holders.find(([, field]) => field.type === 'list') ?? holders.at(-1);
}

function isCollection(content: Argument | undefined): content is Argument {
  return !!content && 'descends' in innermost(content[1]);
}

function firstIn(node: LooseNode, content: Argument | undefined): LooseNode | undefined {
  return content && ([node[content[0]]].flat()[0] as LooseNode | undefined);
}

/** Kinds that take only some schemas would be broken by any other. */
function canHold(node: LooseNode, child: LooseNode): boolean {
  const allowed = kindOf(node).holds;
  return !allowed || (allowed.includes(child.type) && !child.pipe && !child.async);
}

function withContent(node: LooseNode, [name, field]: Argument, child: LooseNode): LooseNode {
  if (field.type !== 'list') return { ...node, [name]: child };
  // The new node's other options stay, unless they say the same as the child.
  const options = node[name] as LooseNode[];
  const others = options.filter(({ type }) => type !== child.type).slice(1 - options.length || 1);
  return { ...node, [name]: [child, ...others] };
}

/** The objects among `from`'s options, or `from` itself, become options. Each gets the key. */
function withObjects(variant: LooseNode, from: LooseNode): LooseNode {
  const options: LooseNode[] = [];
  for (const option of listOf((from.options ?? [from]) as LooseNode[])) {
    const entries = option?.entries as { key: unknown }[] | undefined;
    if (!Array.isArray(entries)) continue;
    const hasKey = entries.some((entry) => entry?.key === variant.key);
    const tag = nextVariantOption(variant.key, options).entries as unknown[];
    options.push(hasKey ? option : { ...option, entries: [...tag, ...entries] });
  }
  return options.length ? { ...variant, options } : variant;
}

function withApplicablePipe(node: LooseNode, { pipe, pipeAsync }: LooseNode): LooseNode {
  const typer = new OutputTyper();
  let types = typer.of(node);
  const kept: LooseNode[] = [];
  for (const item of listOf(pipe)) {
    if (!kinds.has(item?.type) || !appliesTo(kindOf(item), types)) continue;
    kept.push(item);
    types = typer.after(item, types);
  }
  return kept.length ? { ...node, pipe: kept, ...(pipeAsync && { pipeAsync }) } : node;
}

/** Keeps all of `from` that fits `fresh`, a new node of another kind. */
export function carryOver(from: LooseNode, fresh: LooseNode): LooseNode {
  if (from.type === fresh.type) return from;
  const [before, after] = [kindOf(from), kindOf(fresh)];
  const [oldContent, newContent] = [contentOf(before), contentOf(after)];
  const child = firstIn(from, oldContent);
  if (child?.type === fresh.type && !(isCollection(oldContent) && newContent)) {
    // A wrapper's actions see the same value as the schema inside it, so they stay.
    if (!from.wrapped || !from.pipe) return child;
    const pipe = [...listOf(child.pipe), ...listOf(from.pipe)];
    return { ...child, pipe, ...(from.pipeAsync && { pipeAsync: true }) };
  }

  const isAsync = (from.async || from.pipeAsync) && after.async === 'optional';
  const node: LooseNode = isAsync ? { ...fresh, async: true } : { ...fresh };
  if (node.type === 'variant') return withObjects(node, from);
  const shared = after.args.filter(([name, field]) => {
    const { optional: _new, ...shape } = field;
    const { optional: _old, ...oldShape } = before.fields[name] ?? {};
    return from[name] !== undefined && JSON.stringify(shape) === JSON.stringify(oldShape);
  });
  const keepsChildren = shared.some(holdsSchemas) && !after.holds;
  const swapsCollection = isCollection(oldContent) && isCollection(newContent);
  if (newContent && !keepsChildren && !swapsCollection && canHold(node, from)) {
    return withContent(node, newContent, from);
  }
  for (const argument of shared) {
    if (keepsChildren || !holdsSchemas(argument)) node[argument[0]] = from[argument[0]];
  }
  const movesChild = newContent && child && swapsCollection && !keepsChildren;
  return withApplicablePipe(movesChild ? withContent(node, newContent, child) : node, from);
}
