import type { SerializedSchema } from '../document/envelope.ts';
import { BeliktoError, describe } from '../document/errors.ts';
import { withinStack } from '../document/limits.ts';
import { checkOptions } from '../document/options.ts';
import { type ReadOptions, readDocument } from '../document/read.ts';
import type { LooseNode } from '../types/nodes.ts';
import { commentFor } from './comments.ts';
import { inferred, shakeable } from './declarations.ts';
import { FileScope, withVisibleNames } from './file-scope.ts';
import { printHelpers } from './helpers.ts';
import { isIdentifierName } from './identifiers.ts';
import { type Code, group, pretty, sequence } from './layout.ts';
import { printString } from './literals.ts';
import { type Binding, type Declaration, nameDeclarations, UNEXPORTABLE } from './module-names.ts';
import { planModule, sortLike } from './module-plan.ts';
import { createTypeNamer } from './named-types.ts';
import { actionsIn } from './plain/style.ts';
import type { Side } from './types.ts';

/** Options of {@link toModule}. */
export interface ToModuleOptions extends ReadOptions {
  /** The module system. Default `esm`. TypeScript is written with `import` for both. */
  module?: 'esm' | 'cjs' | undefined;
  /** Whether to write TypeScript. Default `true`, and `false` for `cjs`. */
  typescript?: boolean | undefined;
  /** The name of the root's export. Default `schema`. */
  name?: string | undefined;
  /** The module whose default export is the dictionary, as a plain object. Default `./dictionary.js`. */
  dictionaryModule?: string | undefined;
  /** Whether descriptions also become doc comments. Default `true`. */
  jsdoc?: boolean | undefined;
}

/** Fills in the options that every printer of modules takes, and refuses wrong ones. */
export function resolveModuleOptions(options: ToModuleOptions | undefined): {
  module: 'esm' | 'cjs';
  typescript: boolean;
  name: string;
  dictionaryModule: string;
  jsdoc: boolean;
} {
  checkOptions(options, {
    module: 'string',
    typescript: 'boolean',
    name: 'string',
    dictionaryModule: 'string',
    jsdoc: 'boolean',
    limits: 'object',
  });
  const module = options?.module ?? 'esm';
  const name = options?.name ?? 'schema';
  const refuse = (option: string, found: unknown, expected: string): never => {
    const reason = `got ${describe(found)}. Use ${expected}.`;
    throw new BeliktoError('invalid_argument', [option], reason);
  };
  if (module !== 'esm' && module !== 'cjs') refuse('module', module, '"esm" or "cjs"');
  if (!isIdentifierName(name) || UNEXPORTABLE.includes(name)) {
    refuse('name', name, 'an identifier, such as UserSchema');
  }
  return {
    module,
    name,
    typescript: options?.typescript ?? module === 'esm',
    dictionaryModule: options?.dictionaryModule ?? './dictionary.js',
    jsdoc: options?.jsdoc ?? true,
  };
}

/** The statement that binds the name `dictionary`. */
export function printDictionaryImport(specifier: string, commonJs: boolean): string {
  const from = printString(specifier);
  return commonJs
    ? `const dictionary = ((all) => (all.__esModule ? all.default : all))(require(${from}));`
    : `import dictionary from ${from};`;
}

export function printExportList(
  declarations: readonly Declaration[],
  commonJs: boolean,
  typescript: boolean,
): string {
  const values = declarations.map(({ value }) => value).filter(({ exported }) => exported);
  if (commonJs) {
    const members = values.map(({ local, exported }) =>
      local === exported ? local : `${exported}: ${local}`,
    );
    return pretty(sequence('module.exports = ', group('{}', members), ';'));
  }
  const types = typescript
    ? declarations.flatMap((declaration) => [...declaration.types.values()])
    : [];
  const renamed = (bindings: Binding[]): string[] =>
    bindings
      .filter(({ local, exported }) => exported && exported !== local)
      .map(({ local, exported }) => `${local} as ${exported}`);
  // One specifier exports both the constant and the type of a name.
  const specifiers = new Set(renamed(values));
  const onlyTypes = renamed(types).filter((specifier) => !specifiers.has(specifier));
  const all = [...specifiers, ...onlyTypes.map((specifier) => `type ${specifier}`)];
  return all.length ? pretty(sequence('export ', group('{}', all), ';')) : '';
}

/**
 * Prints a document as a readable module that imports only Valibot, and the dictionary if one is
 * used. It exports each named definition and the root, each with its type.
 *
 * @example
 * await writeFile('user.ts', toModule(document, { name: 'UserSchema' }));
 */
export function toModule(document: SerializedSchema, options?: ToModuleOptions): string {
  const read = readDocument(document, options);
  const { module, typescript, name, dictionaryModule, jsdoc } = resolveModuleOptions(options);
  const commonJs = module === 'cjs' && !typescript;
  const { checked, printer, namedTypes } = withinStack(() =>
    planModule(read, { typescript, jsdoc }),
  );
  const { isPlain, spreads } = printer;
  const sidesOf = (one: string | undefined, isExported: boolean): Side[] =>
    isExported ? printer.exportedSides(one) : printer.aliasSides(one);

  return withVisibleNames((visible) => {
    const declarations = nameDeclarations(checked, name, sidesOf, visible);
    if (spreads) sortLike(declarations, spreads.order);
    const byName = new Map(declarations.map((one) => ['name' in one.unit && one.unit.name, one]));
    // A type that is neither exported nor used is not printed, as `noUnusedLocals` would refuse it.
    const wanted = new Map<Binding, [Declaration, Side]>();
    const nameOfType = (declaration: Declaration | undefined, side: Side): string | undefined => {
      const binding = declaration?.types.get(side);
      if (declaration && binding) wanted.set(binding, [declaration, side]);
      return binding?.local;
    };
    const file = new FileScope({
      value: (one) => byName.get(one)?.value.local as string,
      type: (one, side) => nameOfType(byName.get(one), side),
    });
    const shakes =
      module === 'esm' && declarations.filter(({ value }) => value.exported).length > 1;
    const declare = (
      keyword: string,
      { local, exported }: Binding,
      code: Code,
      type?: string,
    ): string =>
      pretty(
        sequence(
          `${exported === local && !commonJs ? 'export ' : ''}${keyword} ${local}${type ? `: ${type}` : ''} = `,
          code,
          ';',
        ),
      );

    const nameTypes = createTypeNamer(declarations, visible, file);
    const declareConstant = ({ unit, value }: Declaration): string[] => {
      const expression = printer.expression(unit, file);
      const code = shakes ? shakeable(expression) : expression;
      const comment = jsdoc ? commentFor(unit.schema, isPlain) : '';
      const named = 'name' in unit && namedTypes.get(unit.name);
      if (!named) return [comment + declare('const', value, code)];
      const { unnamed, aliases, type } = nameTypes(value.local, named);
      const first = declare('const', { local: unnamed, exported: undefined }, code);
      return [first, ...aliases, comment + declare('const', value, unnamed, type)];
    };

    const typeOf = ({ unit, value }: Declaration, side: Side): Code => {
      const { type, name: target } = unit.schema as LooseNode;
      const isSecondName = isPlain && type === 'ref' && !actionsIn(unit.schema as LooseNode).length;
      const original = isSecondName && nameOfType(byName.get(target as string), side);
      if (original) return original;
      return 'name' in unit ? printer.type(unit.name, side, file) : inferred(value.local, side);
    };

    const constants = declarations.map(declareConstant);
    for (const declaration of declarations) {
      for (const [side, { exported }] of declaration.types)
        if (exported) nameOfType(declaration, side);
    }
    const aliases = new Map<Binding, string>();
    for (const [binding, [declaration, side]] of typescript ? wanted : [])
      aliases.set(binding, declare('type', binding, typeOf(declaration, side)));
    const blocks = declarations.map(({ types }, index) =>
      [constants[index], [...types.values()].flatMap((one) => aliases.get(one) ?? [])]
        .flat()
        .join('\n'),
    );
    const imports = [
      commonJs ? 'const v = require("valibot");' : 'import * as v from "valibot";',
      ...(file.usesDictionary ? [printDictionaryImport(dictionaryModule, commonJs)] : []),
    ];
    const sections = [
      imports.join('\n'),
      ...blocks,
      printExportList(declarations, commonJs, typescript),
      ...printHelpers(file.helpers, typescript, isPlain),
    ];
    const bindings = declarations.flatMap(({ value, types }) => [value, ...types.values()]);
    const text = `${sections.filter(Boolean).join('\n\n')}\n`;
    return { text, file, declared: bindings.map(({ local }) => local) };
  }, isPlain);
}
