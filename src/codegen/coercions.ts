import type { Reading } from '../types/coercions.ts';
import type { LooseNode } from '../types/nodes.ts';
import type { StoredValue } from '../types/values.ts';
import { type Code, call, SOFT_SPACE, sequence } from './layout.ts';
import { printValue, type ValueScope } from './literals.ts';

interface CoercionScope extends ValueScope {
  readonly typescript: boolean;
  builder(name: string, own: boolean): string;
  isAsync(node: LooseNode): boolean;
}

/** The readings that have a function of their own in src/runtime. */
const READERS: Record<string, Partial<Record<Reading, string>> | undefined> = {
  coerce_json: {
    date: 'parseTimestamp',
    bigint: 'parseBigint',
    bytes: 'parseBytes',
    buffer: 'parseBuffer',
    set: 'parseSet',
    map: 'parseMap',
    pairs: 'parsePairs',
  },
  coerce_form: {
    unchanged: 'asSent',
    number: 'asNumber',
    bigint: 'asBigint',
    boolean: 'asBoolean',
    checkbox: 'asCheckbox',
    date: 'asDateTime',
    object: 'asFields',
    list: 'asList',
    tuple: 'asTuple',
  },
};

/**
 * Prints a coercion with one reading as `coerced(schema, reader)`, so that a module carries only
 * the readers that it uses. Nothing for any other node.
 */
export function printShortCoercion(
  node: LooseNode,
  scope: CoercionScope,
  print: (schema: LooseNode) => Code,
): Code | undefined {
  const readers = READERS[node.type];
  const [reading, another] = readers ? (node.to as Reading[]) : [];
  if (!reading || another) return undefined;
  const helper = (name: string): string => scope.builder(name, true);
  const schema = node.schema as LooseNode;
  const isAsync = scope.isAsync(schema);
  if (reading === 'array' && !isAsync) return call(helper('coercedList'), print(schema));
  const name = readers?.[reading];
  if (!name) return undefined;
  const reader =
    reading === 'object' && node.groups
      ? sequence(
          `(form${scope.typescript ? ': object' : ''})${SOFT_SPACE}=>${SOFT_SPACE}`,
          call(helper(name), 'form', printValue(node.groups as StoredValue, scope)),
        )
      : helper(name);
  return call(helper(isAsync ? 'coercedAsync' : 'coerced'), print(schema), reader);
}
