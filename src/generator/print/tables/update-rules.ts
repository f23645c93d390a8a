import { pipeDepthOf, TYPED_PIPE_ITEMS } from '../../../codegen/expressions.ts';
import type { FileScope } from '../../../codegen/file-scope.ts';
import { type Code, call } from '../../../codegen/layout.ts';
import { printString } from '../../../codegen/literals.ts';
import type { DefinitionUnit } from '../../../document/read.ts';
import { decodeList } from '../../../document/rules/check-rules.ts';
import type { LooseNode } from '../../../types/nodes.ts';
import { partialPathsOf } from '../../../types/operators.ts';
import { waitingRules } from '../../drizzle/waiting-rules.ts';
import type { Run } from '../outputs.ts';

const COMMENT = "/** An insert's rule for an update: it waits until all its columns are given. */";

/** It builds Valibot's own actions anew, so that programs that walk a schema see what it does. */
export const UPDATE_RULE_HELPERS: Readonly<
  Record<string, { ts: string; js: string; needs: string[] }>
> = {
  onceGiven: {
    ts: `${COMMENT}
function onceGiven<TRow extends {}>(rule: object, column: string) {
  type Row = { [key: string]: unknown };
  const { paths, requirement, message } = rule as {
    paths: [[string]];
    requirement: (row: Row) => boolean;
    message: string;
  };
  const holds = (row: Row) => paths.some(([key]) => row[key] === undefined) || requirement(row);
  const check: unknown = v.forward(v.partialCheck(paths as never, holds, message), [column] as never);
  return check as v.BaseValidation<TRow, TRow, v.PartialCheckIssue<Row>>;
}`,
    js: `${COMMENT}
function onceGiven({ paths, requirement, message }, column) {
  const holds = (row) => paths.some(([key]) => row[key] === undefined) || requirement(row);
  return v.forward(v.partialCheck(paths, holds, message), [column]);
}`,
    needs: [],
  },
};

/** The columns that a rule reads, as text. Nothing if it reads none, or a part of one. */
function columnsOf({ expression }: LooseNode): string | undefined {
  const paths = partialPathsOf(decodeList(expression));
  if (!paths.length || paths.some((path) => path.length !== 1)) return undefined;
  return JSON.stringify(paths.flat().sort());
}

/** The way from a schema to an item of its pipe, which TypeScript may get in several calls. */
function printAccess(pipe: readonly LooseNode[], index: number, typescript: boolean): string {
  const depth = typescript ? pipeDepthOf(pipe) : 1;
  if (depth === 1) return `.pipe[${index + 1}]`;
  const inner = depth - 1 - Math.floor(index / TYPED_PIPE_ITEMS);
  return `${'.pipe[0]'.repeat(inner)}.pipe[${(index % TYPED_PIPE_ITEMS) + 1}]`;
}

/** By the rules of an update that can be made from those of its insert: the code that does so. */
export function printReusedRules(
  { definitions }: Run,
  update: DefinitionUnit,
  insert: DefinitionUnit,
  scope: FileScope,
  typescript: boolean,
): Map<LooseNode, Code> {
  const printed = new Map<LooseNode, Code>();
  const [rules, originals] = [update.schema.pipe ?? [], insert.schema.pipe ?? []];
  const [, ...actions] = Reflect.get(definitions.get(update.name).schema ?? {}, 'pipe') ?? [];
  if (actions.length !== rules.length || originals.length !== rules.length) return printed;
  for (const [index, rule] of rules.entries()) {
    if (!waitingRules.has(actions[index])) continue;
    const [column] = decodeList(rule.path);
    const columns = columnsOf(rule);
    const isAlike = columns && columns === columnsOf(originals[index] as LooseNode);
    if (!isAlike || typeof column !== 'string') continue;
    const original = scope.value(insert.name, false) + printAccess(originals, index, typescript);
    printed.set(rule, call(scope.builder('onceGiven', true), original, printString(column)));
  }
  return printed;
}
