import { postOrder } from '../../../document/graph.ts';
import type { NamePool } from '../../../document/name-pool.ts';
import { hasOwnName, suggestName } from '../../import/link/names.ts';
import type { Position } from '../../import/position.ts';
import { childrenOf, type Subschema } from '../../import/rules.ts';
import { mapRule, type Side, type SideView } from './sides.ts';

/** A definition that is yet to be built. */
export type Named = readonly [name: string, schema: Subschema];

/** The key of a schema that stands at the top of another file, as in `models.yml#/note`. */
function keyInFile({ parent, steps, source }: Position): string | undefined {
  return source && parent && !parent.parent && steps.length === 1 ? `${steps[0]}` : undefined;
}

/** The schemas that a person has named outside the list of components, as in other files. */
export function unlistedComponents(
  components: readonly Named[],
  all: readonly Subschema[],
  pool: NamePool,
): Named[] {
  const listed = new Set(components.map(([, schema]) => schema));
  const others = all.filter((schema) => schema.named && !listed.has(schema));
  const own = others
    .filter(({ position }) => hasOwnName(position))
    .map((schema): Named => [pool.claim(suggestName(schema)), schema]);
  // Many files may have the same key. It then follows the name of its file.
  const keyed = others.filter(({ position }) => keyInFile(position) !== undefined);
  const names = [...components, ...own].map(([name]) => name);
  const byKey = new Map(names.map((name) => [name, 1]));
  const keys = keyed.map(({ position }) => keyInFile(position) as string);
  for (const key of keys) byKey.set(key, (byKey.get(key) ?? 0) + 1);
  return [
    ...own,
    ...keyed.map((schema, index): Named => {
      const key = keys[index] as string;
      return [pool.claim(byKey.get(key) === 1 ? key : suggestName(schema)), schema];
    }),
  ];
}

/**
 * Gives each component's name to the side that uses it. Where both do, and see it differently,
 * that of the requests ends in `Writable`. `all` are the schemas as they were read.
 */
export function nameSides(
  components: readonly Named[],
  all: readonly Subschema[],
  views: Readonly<Record<Side, SideView>>,
  roots: Readonly<Record<Side, readonly Subschema[]>>,
  pool: NamePool,
): Named[] {
  const sides = (['response', 'request'] as const).map((side) => ({
    view: views[side],
    reached: new Set(postOrder(roots[side], childrenOf)),
  }));
  const formsOf = (schema: Subschema): Subschema[] => [
    ...new Set(
      sides.flatMap(({ view, reached }) =>
        reached.has(view.known(schema)) ? view.known(schema) : [],
      ),
    ),
  ];

  // What no operation uses keeps its own fields, and refers to the others by their names.
  const holder = (schema: Subschema): Subschema => (schema.named && formsOf(schema)[0]) || schema;
  for (const schema of all) {
    if (!sides.some(({ reached }) => reached.has(schema)))
      schema.rules = schema.rules.map((rule) => mapRule(rule, holder, holder));
  }
  return components.flatMap(([name, schema]): Named[] => {
    const [main = schema, writable] = formsOf(schema);
    return writable
      ? [
          [name, main],
          [pool.claim(`${name}Writable`), writable],
        ]
      : [[name, main]];
  });
}
