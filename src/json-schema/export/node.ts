import { constrain } from '../../types/mapping/constrain.ts';
import { hasOnlyKeywords, type JsonSchema } from '../../types/mapping/json-schema.ts';
import { changesOf, hasChange, onlyType, type Shape, together } from '../../types/mapping/shape.ts';
import { transformed } from '../../types/mapping/transformed.ts';
import type { AstNode, SchemaNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';
import { override } from './hooks.ts';
import { checkNullable } from './null-checks.ts';
import { asWarnings } from './problems.ts';
import { type Mark, markOf, type Run, Step } from './step.ts';

/** Valibot's actions convert or throw on other types than theirs, where keywords would pass. */
function fitsType(step: Step, { types }: Shape): boolean {
  const { on, own } = kindOf(step.node);
  if (!on || own) return true;
  const allowed: readonly string[] = [...on, 'undefined'];
  if (types?.every((type) => allowed.includes(type))) return true;
  step.refuse(
    `may be given a value that is no ${on.join(' or ')}`,
    'Put it in the pipe of such a schema',
  );
  return false;
}

function checkKeywords(step: Step, shape: Shape): JsonSchema | undefined {
  const { node, settings } = step;
  // An asynchronous check asks about the server's state, which is no part of a description.
  if (settings.forOpenApi && node.async) return step.loosen();
  if (step.seesChange(shape, 'replaced') || !fitsType(step, shape)) return undefined;
  if (node.type === 'dictionary') return step.refuse('is an action that belikto does not know');
  return step.applyRule(shape);
}

function annotations(step: Step, shape: Shape): JsonSchema | undefined {
  if (step.node.type === 'dictionary') return undefined;
  const keywords = step.applyRule<JsonSchema>(shape);
  if (step.settings.typeMode === 'output' || !hasChange(shape, 'retyped')) return keywords;
  // They were written for the output. Its examples are no inputs, but its words beat none.
  const fits = (keyword: string): boolean =>
    !['examples', 'example', 'default', 'format'].includes(keyword) && !(keyword in shape.json);
  return Object.fromEntries(Object.entries(keywords).filter(([keyword]) => fits(keyword)));
}

/** After `trim` and the like, a tool's checks are written as if the text had been sent so. */
function onlyTidies({ node, settings }: Step, shape: Shape): boolean {
  const { on, gives } = kindOf(node);
  const editsText = gives === 'string' && on?.join() === 'string' && onlyType(shape) === 'string';
  return editsText && !!settings.forTools && settings.typeMode !== 'output';
}

function applyAction(step: Step, shape: Shape): Shape {
  const { category } = step;
  if (category === 'transformation') {
    if (onlyTidies(step, shape)) return { ...shape, changes: changesOf([shape], 'tidied') };
    const isUnknown = step.node.type === 'dictionary';
    return isUnknown ? transformed(step, shape, { mayFail: true }) : step.applyRule(shape);
  }
  const onNullable =
    category === 'validation' && checkNullable(step, shape, (rest) => checkKeywords(step, rest));
  if (onNullable) return onNullable;
  const keywords = (category === 'metadata' ? annotations : checkKeywords)(step, shape);
  if (!keywords) return shape;
  // A check may rule out some of the values listed.
  const values = category === 'metadata' ? shape.values : undefined;
  return { ...shape, values, json: constrain(shape.json, keywords) };
}

/** A later schema of a pipe takes the output of what stands before it. */
function applySchema(step: Step, shape: Shape): Shape {
  const node = step.node as SchemaNode;
  const { absent } = shape;
  const isOutput = step.settings.typeMode === 'output';
  if (isOutput) step.startOver();
  const isChanged = !!shape.changes?.some((change) => change !== 'tidied');
  const next = isChanged && !isOutput ? step.sketch(node) : step.convert(node);
  const changes = changesOf([shape, next]);
  if (isOutput && (hasChange(shape, 'replaced') || next.changes?.length))
    return { ...next, changes, absent };
  if (isChanged && !isOutput) {
    if (next.loose || !hasOnlyKeywords(next.json, [])) step.seesChange(shape, ...changes);
    return {
      json: shape.json,
      types: next.types,
      changes: changesOf([shape, next], 'replaced'),
      absent,
    };
  }
  const { types } = hasChange(next, 'replaced') ? next : together({}, [shape, next]);
  return { json: constrain(shape.json, next.json), types, changes, absent };
}

function applyItem(item: AstNode, shape: Shape, run: Run, start: Mark): Shape {
  if (item.type === 'forward') return applyItem(item.action, shape, run, start);
  const step = new Step(item, run, start);
  if (step.category === 'schema') return applySchema(step, shape);
  if (run.settings.ignoreActions?.includes(step.type)) {
    if (step.category === 'validation') step.loosen();
    return shape;
  }
  const mark = markOf(run);
  return override(step, applyAction(step, shape), run, mark);
}

/** Converts a schema and its pipe. `name` is that of the definition whose node it is. */
export function convertNode(node: SchemaNode, run: Run, name?: string): Shape {
  const start = markOf(run);
  const step = new Step(node, run, start);
  let shape = override(step, step.applyRule(), run, start, name);
  for (const item of node.pipe ?? []) {
    const { length } = run.problems;
    const isOptional = hasChange(shape, 'tidied') && run.settings.typeMode === 'input';
    shape = applyItem(item, shape, run, start);
    // The input type may leave out any check after a transformation.
    if (isOptional) run.problems.push(...asWarnings(run.problems.splice(length)));
  }
  const loose = run.losses > start.losses;
  return loose === !!shape.loose ? shape : { ...shape, loose };
}
