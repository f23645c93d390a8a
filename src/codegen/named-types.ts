import { inferred } from './declarations.ts';
import type { FileScope } from './file-scope.ts';
import { NamePool, typeNameFor } from './identifiers.ts';
import type { Declaration } from './module-names.ts';
import type { NamedTypes } from './type-sizes.ts';
import type { Side } from './types.ts';

/** How a constant gets a type with a name, which a declaration file then has only once. */
export interface TypeNaming {
  /** The constant that holds the schema first. */
  readonly unnamed: string;
  /** The statements that declare the types. */
  readonly aliases: readonly string[];
  /** The type of the constant that others use. */
  readonly type: string;
}

/** Makes a function that names the types of a constant, with names that nothing else has. */
export function createTypeNamer(
  declarations: readonly Declaration[],
  visible: ReadonlySet<string>,
  file: FileScope,
): (constant: string, named: NamedTypes) => TypeNaming {
  const bindings = declarations.flatMap(({ value, types }) => [value, ...types.values()]);
  const taken = bindings.flatMap(({ local, exported }) => [local, exported ?? local]);
  const names = new NamePool([...taken, ...visible]);
  return (constant, named) => {
    const unnamed = names.claim(`_${constant}`);
    const aliases: string[] = [];
    const claim = (ending: string): string => names.claim(typeNameFor(constant) + ending);
    // The types are exported, so that the declaration files of other modules can use them too.
    const nameData = (side: Side, name: string): string => {
      // An alias of a type that exists already is forgotten, so each is a copy.
      const data = inferred(unnamed, side);
      const copy =
        named === 'union'
          ? `${file.builder('EachOf', true)}<${data}>`
          : `{\n  [${file.global('Key')} in keyof ${data}]: ${data}[Key];\n}`;
      aliases.push(`export type ${name} = ${copy};`);
      return name;
    };
    const base =
      named === 'schema'
        ? `${file.global('Readonly')}<typeof ${unnamed}>`
        : `${file.builder('WithData', true)}<typeof ${unnamed}, ${nameData('input', claim('InputData'))}, ${nameData('output', claim('OutputData'))}>`;
    const type = claim('Schema');
    aliases.push(`export interface ${type} extends ${base} {}`);
    return { unnamed, aliases, type };
  };
}
