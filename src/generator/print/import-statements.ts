import { isIdentifierName } from '../../codegen/identifiers.ts';
import { type Code, group, pretty, sequence } from '../../codegen/layout.ts';
import { printKey, printString } from '../../codegen/literals.ts';
import { printAccess } from '../carry/imports.ts';

/** A name that crosses the boundary of a module. `outer` is what the other side calls it. */
export interface Link {
  readonly outer: string;
  readonly local: string;
  readonly isType: boolean;
}

export interface ImportLink extends Link {
  readonly specifier: string;
  readonly isJson?: boolean;
}

function printName(name: string): string {
  return isIdentifierName(name) ? name : printString(name);
}

function renamed(from: string, to: string): string {
  return from === to ? printName(from) : `${printName(from)} as ${printName(to)}`;
}

/** `{ a, type B }`, or `type { B }` so that a module that gives only types is not loaded. */
function printList(links: readonly Link[], specify: (link: Link) => string): Code {
  const values = new Set(links.filter(({ isType }) => !isType).map(specify));
  // One specifier stands for both the constant and the type of a name.
  const types = links.map(specify).filter((specifier) => !values.has(specifier));
  if (!values.size) return sequence('type ', group('{}', types));
  return group('{}', [...values, ...types.map((specifier) => `type ${specifier}`)]);
}

function bySpecifier(links: readonly ImportLink[]): [from: string, links: ImportLink[]][] {
  const groups = new Map<string, ImportLink[]>();
  for (const link of links) {
    if (!groups.get(link.specifier)?.push(link)) groups.set(link.specifier, [link]);
  }
  const rank = (specifier: string): string => `${specifier.startsWith('.') ? 1 : 0}${specifier}`;
  return [...groups]
    .sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1))
    .map(([specifier, members]) => [printString(specifier), members]);
}

function requireOf({ outer }: Link, from: string): string {
  if (outer === '*') return `require(${from})`;
  if (outer !== 'default') return `require(${from})${printAccess([outer])}`;
  return `((all) => (all.__esModule ? all.default : all))(require(${from}))`;
}

export function printImports(links: readonly ImportLink[], commonJs: boolean): string[] {
  return bySpecifier(links).flatMap(([from, members]) => {
    const isWhole = ({ outer }: Link): boolean => outer === '*' || outer === 'default';
    const lines = members.filter(isWhole).map((link) => {
      if (commonJs) return `const ${link.local} = ${requireOf(link, from)};`;
      return `import ${link.isType ? 'type ' : ''}${link.outer === '*' ? '* as ' : ''}${link.local} from ${from}${link.isJson && !link.isType ? ' with { type: "json" }' : ''};`;
    });
    const named = members
      .filter((link) => !isWhole(link))
      .sort((a, b) => (a.outer < b.outer ? -1 : 1));
    if (!named.length) return lines;
    const pattern = named.map(({ outer, local }) =>
      outer === local ? local : `${printKey(outer)}: ${local}`,
    );
    const statement = commonJs
      ? sequence('const ', group('{}', pattern), ` = require(${from});`)
      : sequence(
          'import ',
          printList(named, ({ outer, local }) => renamed(outer, local)),
          ` from ${from};`,
        );
    return [...lines, pretty(statement)];
  });
}

function printNamedReexports(links: readonly Link[], from: string): string[] {
  // One list cannot give the same name to a constant and to a type of another name.
  const values = new Map(
    links.filter(({ isType }) => !isType).map(({ local, outer }) => [local, outer]),
  );
  const clashes = ({ local, outer }: Link): boolean => (values.get(local) ?? outer) !== outer;
  const list = printList(
    links.filter((link) => !clashes(link)),
    ({ outer, local }) => renamed(outer, local),
  );
  return [
    pretty(sequence('export ', list, ` from ${from};`)),
    ...links
      .filter(clashes)
      .map(({ outer, local }) => `export type ${local} = import(${from}).${outer};`),
  ];
}

/** `local` is the name under which each is exported here. */
export function printReexports(links: readonly ImportLink[], commonJs: boolean): string[] {
  return bySpecifier(links).flatMap(([from, members]) => {
    if (commonJs)
      return members.map(
        (link) => `exports${printAccess([link.local])} = ${requireOf(link, from)};`,
      );
    const named = members.filter(({ outer }) => outer !== '*');
    return [
      ...(named.length ? printNamedReexports(named, from) : []),
      ...members
        .filter(({ outer }) => outer === '*')
        .map(({ local }) => `export * as ${printName(local)} from ${from};`),
    ];
  });
}

/** Exports declarations that do not export themselves. */
export function printExports(links: readonly Link[], commonJs: boolean): string[] {
  if (commonJs)
    return links.map(({ outer, local }) => `exports${printAccess([outer])} = ${local};`);
  const named = links.filter(({ outer }) => outer !== 'default');
  const list = printList(named, ({ outer, local }) => renamed(local, outer));
  return [
    ...(named.length ? [pretty(sequence('export ', list, ';'))] : []),
    ...links
      .filter(({ outer }) => outer === 'default')
      .map(({ local }) => `export default ${local};`),
  ];
}
