import type { Unit } from '../document/check-references.ts';
import type { CheckedDocument, DefinitionUnit } from '../document/read.ts';
import { NamePool, toIdentifierName, toLocalName, typeNameFor } from './identifiers.ts';
import type { Side } from './types.ts';

/** The names that mean something else among the exports of a CommonJS module. */
export const UNEXPORTABLE: readonly string[] = ['__proto__', '__esModule'];

/** A declaration's name in the module, and the one it is exported by. They differ for `Date`. */
export interface Binding {
  readonly local: string;
  readonly exported: string | undefined;
}

/** The root or a definition, with the names of its constant and its types. */
export interface Declaration {
  readonly unit: Unit | DefinitionUnit;
  readonly value: Binding;
  readonly types: ReadonlyMap<Side, Binding>;
}

/** The root's definition, if the root is nothing but a reference that needs no name of its own. */
function rootStandIn({ root, definitions }: CheckedDocument, rootName: string): Unit | undefined {
  if (!root) return undefined;
  const { type, name, pipe } = root.schema;
  const target = type === 'ref' && !pipe ? definitions.get(name as string) : undefined;
  return target && (target.generated || target.name === rootName) ? target : root;
}

function createBinder(visible: ReadonlySet<string>): (name: string, exported: boolean) => Binding {
  const names = new NamePool(UNEXPORTABLE);
  const locals = new NamePool();
  return (wanted, exported) => {
    const name = names.claim(wanted);
    return {
      local: locals.claim(toLocalName(name, visible)),
      exported: exported ? name : undefined,
    };
  };
}

/** Names everything in a module, and returns it in an order in which it can be declared. */
export function nameDeclarations(
  checked: CheckedDocument,
  rootName: string,
  aliasSides: (name: string | undefined, isExported: boolean) => Side[],
  visible: ReadonlySet<string>,
): Declaration[] {
  const root = rootStandIn(checked, rootName);
  const units = new Set<Unit | DefinitionUnit>(checked.definitions.values());
  if (root) units.add(root);
  const wanted = [...units].map((unit) => {
    const definition = 'name' in unit ? unit : undefined;
    const name = unit === root ? rootName : toIdentifierName(definition?.name ?? '');
    const exported = unit === root || !definition?.generated;
    // Names that need no change go first, so that a changed one never takes their place.
    const rank = [unit === root, exported && name === definition?.name, exported, true].indexOf(
      true,
    );
    const sides = aliasSides(definition?.name, exported);
    return { unit, name, exported, rank, sides };
  });

  const bindValue = createBinder(visible);
  const bindType = createBinder(visible);
  const ranked = wanted.toSorted((a, b) => a.rank - b.rank);
  const values = new Map(
    ranked.map(({ unit, name, exported }) => [unit, bindValue(name, exported)]),
  );
  const types = new Map(ranked.map(({ unit }) => [unit, new Map<Side, Binding>()]));
  // `User` gets the type name `User` before `UserSchema` can take it.
  const namesItsType = ({ name, exported }: (typeof wanted)[number]): number =>
    Number(exported && typeNameFor(name) === name);
  const unchangedFirst = ranked.toSorted((a, b) => namesItsType(b) - namesItsType(a));
  for (const side of ['output', 'input'] as const) {
    for (const { unit, name, exported, sides } of unchangedFirst) {
      if (!sides.includes(side) && !(exported && side === 'output')) continue;
      const typeName = typeNameFor(name) + (side === 'input' ? 'Input' : '');
      types.get(unit)?.set(side, bindType(typeName, exported));
    }
  }
  return wanted.map(({ unit }) => ({
    unit,
    value: values.get(unit) as Binding,
    types: types.get(unit) as Map<Side, Binding>,
  }));
}
