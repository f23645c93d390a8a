import { shakeable } from '../../codegen/declarations.ts';
import { type Code, pretty, sequence } from '../../codegen/layout.ts';
import type { Piece } from '../carry/pieces.ts';
import { type Contents, contentsOf, namesOf } from './contents.ts';
import { fill, finishStatement, unmask } from './fill.ts';
import { helpersFor, isTypeHelper, printHelper } from './helpers.ts';
import {
  type ImportLink,
  type Link,
  printExports,
  printImports,
  printReexports,
} from './import-statements.ts';
import type { Constant, OutputPlan, Printed } from './output-plan.ts';
import type { Output, Owner, Run } from './outputs.ts';

/** The helpers that the shared module exports. */
export interface SharedHelpers {
  readonly output: Output;
  readonly names: ReadonlySet<string>;
}

/** The helpers that a module declares, and those that it imports or, if it is shared, exports. */
function helpersOf(
  { scope, output }: OutputPlan,
  shared: SharedHelpers | undefined,
): [declared: string[], links: Link[]] {
  const { typescript } = output.target;
  const names = shared?.names ?? new Set();
  const used = output.isShared ? [] : helpersFor(scope.helpers, typescript, names);
  const declared = output.isShared
    ? helpersFor([...scope.helpers, ...names], typescript)
    : used.filter((name) => !names.has(name));
  const linked = output.isShared ? [...names] : used.filter((name) => names.has(name));
  return [
    declared,
    linked.map((name) => ({ outer: name, local: name, isType: isTypeHelper(name) })),
  ];
}

function exportsItself(
  { output, nameOf }: OutputPlan,
  { exported }: Contents,
  piece: Piece,
): boolean {
  return !output.target.commonJs && exported.get(piece) === nameOf(piece);
}

/** Also reports the warnings of the imports that are loaded at run time. */
function importLinks(
  { project }: Run,
  plan: OutputPlan,
  { pieces }: Contents,
  needsValibot: boolean,
): ImportLink[] {
  const { valibot, carrier, output } = plan;
  const uses = pieces.flatMap((piece) => plan.usesOf(piece)).filter(({ when }) => when !== 'type');
  const atRunTime = new Set([valibot, ...uses.map(({ piece }) => piece)]);
  const links: ImportLink[] = [];
  for (const piece of new Set(needsValibot ? [valibot, ...pieces] : pieces)) {
    if (piece.content?.kind !== 'import') continue;
    const { specifier, name: outer } = piece.content;
    const isType = !atRunTime.has(piece);
    const isJson = carrier.imports.attributed.has(specifier);
    links.push({ specifier, outer, local: plan.nameOf(piece), isType, isJson });
    for (const warning of (!isType && carrier.imports.warnings.get(piece)) || []) {
      project.warnings.add(`${project.display(output.target.output)} ${warning}`);
    }
  }
  return links;
}

function reexportLinks(run: Run, plan: OutputPlan): ImportLink[] {
  const namespaces = [...plan.output.namespaces].map(([local, other]) => {
    return { specifier: plan.specifierOf(other), outer: '*', local, isType: false };
  });
  const named = plan.reexports.flatMap(({ id, name, types }) => {
    const { output, exported } = run.owners.get(id) as Owner;
    const specifier = plan.specifierOf(output);
    return [
      { specifier, outer: exported.name, local: name, isType: false },
      ...[...types].map(([side, local]) => ({
        specifier,
        outer: exported.types.get(side) as string,
        local,
        isType: true,
      })),
    ];
  });
  return [...named, ...namespaces];
}

/** With `isRenamed`, the drafts have names that no longer hold. */
function printDeclarations(plan: OutputPlan, contents: Contents, isRenamed: boolean): string[] {
  const { nameOf } = plan;
  const { typescript, isEsm } = plan.output.target;
  const prefix = (piece: Piece): string => (exportsItself(plan, contents, piece) ? 'export ' : '');
  const declare = (keyword: string, piece: Piece, code: Code, annotation = ''): string =>
    pretty(sequence(`${prefix(piece)}${keyword} ${nameOf(piece)}${annotation} = `, code, ';'));

  function printConstant(constant: Constant): string {
    const printed = (isRenamed ? plan.print(constant) : constant.draft) as Printed;
    const { comment, expression, types } = printed;
    const { annotation = [], assertion = [] } = constant.declared ?? {};
    const value = sequence(isEsm ? shakeable(expression) : expression, fill(assertion, nameOf));
    const lines = [
      declare('const', constant.piece, value, fill(annotation, nameOf)),
      ...types.map(([piece, code]) => declare('type', piece, code)),
    ];
    return comment + unmask(lines.join('\n'));
  }

  return contents.pieces.map((piece) => {
    const constant = plan.constantOf(piece);
    if (constant) return printConstant(constant);
    if (piece.content?.kind !== 'copy') return '';
    return (
      (piece.comment ?? '') +
      prefix(piece) +
      finishStatement(fill(piece.content.code, nameOf), typescript)
    );
  });
}

function printExportList(plan: OutputPlan, contents: Contents): string[] {
  const { target, exports, namespaces, cycle } = plan.output;
  const links = [...contents.exported]
    .filter(([piece]) => !exportsItself(plan, contents, piece))
    .map(
      ([piece, outer]): Link => ({
        outer,
        local: plan.nameOf(piece),
        isType: piece.space === 'type',
      }),
    );
  const lines = printExports(links, target.commonJs);
  if (!target.commonJs || !exports.some(({ name }) => name === 'default')) return lines;
  // In a cycle, another module may hold the first `exports` object already.
  const isWhole = exports.length === 1 && links.length === 1 && !cycle.size && !namespaces.size;
  return isWhole
    ? [`module.exports = ${links[0]?.local};`]
    : ['Object.defineProperty(exports, "__esModule", { value: true });', ...lines];
}

/** Prints an output that has no errors. */
export function printModule(run: Run, plan: OutputPlan, shared?: SharedHelpers): string {
  const { carrier, output } = plan;
  const { typescript, commonJs } = plan.output.target;
  const [helperNames, helperLinks] = helpersOf(plan, shared);
  // No declaration may hide a helper.
  for (const name of helperNames) plan.scope.helpers.add(name);
  const contents = contentsOf(plan);
  const names = namesOf(plan, contents);
  plan.nameOf = (piece) => names.get(piece) as string;
  const isRenamed = [...names].some(([{ wanted }, name]) => name !== wanted);
  const isUntyped =
    carrier.copiesJavaScript || contents.pieces.some((piece) => carrier.imports.untyped.has(piece));
  const helpers = helperNames.map((name) => printHelper(name, typescript));
  const declarations = printDeclarations(plan, contents, isRenamed);
  const needsValibot = [...declarations, ...helpers].some((code) => /\bv\./.test(code));
  const imports = importLinks(run, plan, contents, needsValibot);
  if (shared && !output.isShared) {
    const specifier = plan.specifierOf(shared.output);
    imports.push(...helperLinks.map((link) => ({ ...link, specifier })));
  }

  const sections = [
    typescript && isUntyped ? '// @ts-nocheck: some of this code comes from JavaScript.' : '',
    commonJs ? '"use strict";' : '',
    printImports(imports, commonJs).join('\n'),
    ...declarations,
    printExportList(plan, contents).join('\n'),
    printReexports(reexportLinks(run, plan), commonJs).join('\n'),
    printExports(output.isShared ? helperLinks : [], commonJs).join('\n'),
    ...helpers,
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}
