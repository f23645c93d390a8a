import type { LooseNode } from '../types/nodes.ts';
import type { Signatures } from '../types/signatures.ts';
import { NodeChecker, type Vocabulary } from './check-node.ts';
import { checkReferences, type Unit } from './check-references.ts';
import type { Step, Unchecked } from './checker.ts';
import { HEADER, type SerializedSchema } from './envelope.ts';
import { BeliktoError, describe } from './errors.ts';
import { onlyCurrentFormat, toCurrentFormat } from './formats.ts';
import { type Limits, type ResolvedLimits, resolveLimits, withinStack } from './limits.ts';
import { EVERY_KIND } from './vocabulary.ts';

/** The options of every function that takes a document. */
export interface ReadOptions {
  /** Bounds on the document's depth, nodes and size, and whether it may hold regexes. */
  limits?: Limits | undefined;
}

export interface DefinitionUnit extends Unit {
  readonly name: string;
  readonly generated: boolean;
}

/** A sound document in the current format, with what checking it has shown. */
export interface CheckedDocument {
  readonly document: SerializedSchema;
  readonly root: Unit | undefined;
  /** By name. Each comes after those that it uses outside a `lazy`. */
  readonly definitions: ReadonlyMap<string, DefinitionUnit>;
  readonly limits: ResolvedLimits;
  readonly signatures: Signatures;
}

const ENVELOPE = 'kind vendor version format node definitions dictionary style metadata';

/** Holds free-form JSON to the limits. */
function countJson(checker: NodeChecker, json: object | undefined, depth: number): void {
  for (const key in json) {
    const member = (json as Unchecked)[key];
    checker.count(json, depth, key.length + (typeof member === 'string' ? member.length : 0));
    if (typeof member === 'object') countJson(checker, member as object, depth + 1);
  }
}

function checkUnit(checker: NodeChecker, owner: Unchecked, step: Step): Unit {
  checker.references = [];
  checker.keys = [];
  const async = checker.node(owner, step, 'schema', 1, 0);
  const { references, keys } = checker;
  return { schema: owner[step] as LooseNode, references, keys, async };
}

function checkDefinitions(checker: NodeChecker, list: unknown[]): Map<string, DefinitionUnit> {
  const units = new Map<string, DefinitionUnit>();
  for (const index of list.keys()) {
    const definition = checker.record(list, index, ['name', 'schema', 'generated']);
    if (!definition) continue;
    checker.flag(definition, 'generated');
    const name = checker.name(definition, 'name');
    const unit = checkUnit(checker, definition, 'schema');
    if (name === undefined) continue;
    if (units.has(name)) {
      checker.report(definition, 'name', 'is the name of an earlier definition. Rename one.');
    }
    units.set(name, { ...unit, name, generated: !!definition.generated });
  }
  return units;
}

/** Checks a document in the current format. With `collect`, only a limit stops it. */
export function checkWith(
  vocabulary: Vocabulary,
  document: Unchecked,
  limits: ResolvedLimits,
  collect?: (problem: BeliktoError) => void,
): CheckedDocument {
  const checker = new NodeChecker(vocabulary, document, limits, collect);
  for (const [name, constant] of Object.entries(HEADER)) {
    if (document[name] !== constant) checker.expected(document, name, describe(constant));
  }
  checker.onlyFields(document, ENVELOPE.split(' '));
  if (document.style !== undefined && document.style !== 'plain')
    checker.expected(document, 'style', '"plain"');
  const keys = checker.optionalList(document, 'dictionary');
  for (const index of keys.keys()) checker.name(keys, index);
  if (document.metadata !== undefined) countJson(checker, checker.record(document, 'metadata'), 1);

  const units = checkDefinitions(checker, checker.optionalList(document, 'definitions'));
  const hasRoot = document.node !== undefined || !document.definitions;
  const root = hasRoot ? checkUnit(checker, document, 'node') : undefined;
  const definitions = checkReferences(checker, root, units);
  const { signatures } = vocabulary;
  return {
    document: document as unknown as SerializedSchema,
    root,
    definitions,
    limits,
    signatures,
  };
}

/** As `checkWith`, for every kind. */
export function checkDocument(
  document: Unchecked,
  limits: ResolvedLimits,
  collect?: (problem: BeliktoError) => void,
): CheckedDocument {
  return checkWith(EVERY_KIND, document, limits, collect);
}

/**
 * Checks a document of any format that can be read. Every function that takes one starts here.
 * With `collect`, checking goes on past a problem wherever it can.
 */
export function readDocument(
  input: unknown,
  options?: ReadOptions,
  collect?: (problem: BeliktoError) => void,
): CheckedDocument {
  const limits = resolveLimits(options?.limits);
  return withinStack(() => checkDocument(toCurrentFormat(input, limits), limits, collect));
}

/** As `readDocument`, but refuses the older formats. */
export function readCurrentDocument(input: unknown, options?: ReadOptions): CheckedDocument {
  const limits = resolveLimits(options?.limits);
  return withinStack(() => checkDocument(onlyCurrentFormat(input), limits));
}

/** The definitions that the given units use, at any distance, in the order of building. */
export function reachableDefinitions(
  { definitions }: CheckedDocument,
  starts: readonly Unit[],
): DefinitionUnit[] {
  const reached = new Set(starts);
  for (const unit of reached) {
    for (const { name } of unit.references) reached.add(definitions.get(name) as Unit);
  }
  return [...definitions.values()].filter((unit) => reached.has(unit));
}

/** The root, or the definition that a `definition` option names. */
export function pickUnit({ root, definitions }: CheckedDocument, name: string | undefined): Unit {
  const unit = name === undefined ? root : definitions.get(name);
  if (unit) return unit;
  const cause = name === undefined ? 'has no root' : `has no definition ${describe(name)}`;
  const names = [...definitions.keys()].slice(0, 20).join(', ');
  const remedy = names ? `Name one of: ${names}` : 'Leave this option out';
  throw new BeliktoError('invalid_argument', ['definition'], `the document ${cause}. ${remedy}.`);
}
