import type { Node } from 'oxc-parser';
import type { ProjectModule } from '../load/project-module.ts';
import { hasIdentity, isContainer, isSchema, snapshot } from '../load/values.ts';
import { isDeepLiteral, isFunction, isTypeScript, walk, withoutTypes } from '../syntax.ts';
import { type Changes, changesOf } from './changes.ts';
import { COPY_REMEDY, closesOverState } from './closures.ts';
import { declarationsOf, isAmbient, statementOf } from './declarations.ts';
import { callsCounter, declarationBehind, isExposed } from './exporters.ts';
import { type FreeName, IMPORT_REMEDY } from './extract.ts';
import { exportNameOf, identityMatters, isShared } from './identity.ts';
import { type ImportSource, importSourceOf } from './imports.ts';
import { firstOf, type Piece, Refusal, reachedFrom, type Snippet, type Use } from './pieces.ts';
import { asNode, declaredName, scopesOf, type Variable } from './scope.ts';
import type { ValueWriter } from './value-writer.ts';

/** Whether a pattern's defaults, keys or type may use names, which would have to be carried too. */
function usesNames(pattern: Node): boolean {
  let found = false;
  walk(pattern, (node) => {
    found ||= node.type === 'AssignmentPattern' && !isDeepLiteral(node.right);
    found ||= node.type === 'TSTypeAnnotation' || Reflect.get(node, 'computed') === true;
  });
  return found && pattern.type !== 'Identifier';
}

/** Carries the top-level variables and types that callbacks use: by copy if that is exact. */
export class Variables {
  readonly #carrier: ValueWriter;
  readonly #values = new Map<Variable, Piece>();
  readonly #types = new Map<Variable, Piece>();
  /** How a copy that had to be given up is imported instead. */
  readonly #imported = new Map<Piece, Snippet>();

  constructor(carrier: ValueWriter) {
    this.#carrier = carrier;
  }

  /** The code for a top-level name in copied code. */
  bind(module: ProjectModule, name: FreeName): Snippet {
    const { variable, isType, identifier } = name;
    const carrier = this.#carrier;
    const scopes = scopesOf(module);
    const { imports, locals } = module.compiled;
    const isLive = !isType && (imports.has(variable.name) || locals.includes(variable.name));
    const isDeclaration = variable.identifiers.some((one) => asNode(one) === identifier);
    const value = isLive && !isDeclaration ? module.read(variable.name) : undefined;
    const listed = carrier.fromDictionary(value);
    if (listed) return listed;
    if (isSchema(value) && !changesOf(scopes, variable, undefined).later)
      return carrier.schema(value);

    const code = this.variable(module, variable, isType);
    const isAssigned = !isDeclaration && scopes.referenceAt(identifier)?.isWrite();
    if (isAssigned && (code[0] as Use).piece.content?.kind === 'import') {
      const reason = `a callback assigns to ${variable.name}, which other code shares. ${IMPORT_REMEDY}`;
      throw new Refusal(reason, { module, start: identifier.start });
    }
    return code;
  }

  /** A top-level variable itself, whatever it holds. */
  variable(module: ProjectModule, variable: Variable, isType = false): Snippet {
    const source = importSourceOf(scopesOf(module), variable);
    const declarations = declarationsOf(variable, isType);
    const isOnlyType = declarations.every(({ type }) => /^TS(TypeAlias|Interface)/.test(type));
    if (source && !isOnlyType) {
      const copy = this.#copyOfImport(module, source, isType);
      return copy ?? this.#carrier.imports.like(module, source, variable.name);
    }

    const isBoth = variable.defs.some((one) => one.isTypeDefinition && one.isVariableDefinition);
    const pieces = isOnlyType && !isBoth ? this.#types : this.#values;
    let piece = pieces.get(variable);
    if (!piece) {
      const space = isBoth ? 'both' : isOnlyType ? 'type' : 'value';
      const comment = module.compiled.comments.get(
        `${space === 'type' ? 'type ' : ''}${variable.name}`,
      );
      piece = { wanted: variable.name, space, comment };
      pieces.set(variable, piece);
      const nodes = isBoth ? variable.defs.map(({ node }) => asNode(node)) : declarations;
      this.#fill(piece, module, variable, nodes);
    }
    if (piece.content instanceof Refusal) throw piece.content;
    return this.#imported.get(piece) ?? [{ piece, when: 'load' }];
  }

  #copyOfImport(
    importer: ProjectModule,
    source: ImportSource,
    isType: boolean,
  ): Snippet | undefined {
    const { project, target } = this.#carrier;
    const found = target.copiesImports && declarationBehind(project, importer, source);
    if (!found || !isTypeScript(found.module.file)) return undefined;
    const code = firstOf([() => this.variable(found.module, found.variable, isType)]);
    if (!code || code instanceof Refusal) return undefined;
    const isExact = [...reachedFrom(code)].every(
      (piece) => !piece.isExposed && !(piece.content instanceof Refusal),
    );
    return isExact ? code : undefined;
  }

  #fill(piece: Piece, module: ProjectModule, variable: Variable, nodes: Node[]): void {
    const isLive = piece.space !== 'type' && module.compiled.locals.includes(variable.name);
    const declare = (): Snippet => this.#declare(piece, module, nodes);
    const code = firstOf([isLive ? () => this.#copy(piece, module, variable, nodes) : declare]);
    piece.keepsName = nodes.some(
      (node) => /^(Class|TSEnum)Declaration$/.test(node.type) || isAmbient(scopesOf(module), node),
    );
    if (!(code instanceof Refusal)) {
      piece.content = { kind: 'copy', code: code as Snippet };
      return;
    }
    // What cannot be copied can still be imported, if its module exports it.
    const exported = isLive ? exportNameOf(module, variable.name) : undefined;
    const imported = exported && this.#carrier.imports.from(module, exported, variable.name);
    if (imported) this.#imported.set(piece, imported);
    // Code in a cycle with it may have taken its name already.
    const alias = imported && ['const ', { piece, when: 'call' as const }, ' = ', ...imported, ';'];
    piece.content = alias ? { kind: 'copy', code: alias } : code;
  }

  #declare(piece: Piece, module: ProjectModule, nodes: Node[]): Snippet {
    const copy = (node: Node): Snippet => this.#carrier.copy(module, node);
    return nodes.flatMap((node, index) => [
      index ? '\n' : '',
      ...statementOf(scopesOf(module), node, { piece, copy }),
    ]);
  }

  #copy(piece: Piece, module: ProjectModule, variable: Variable, nodes: Node[]): Snippet {
    const { name } = variable;
    const value = module.read(name);
    const [declaration] = nodes as [Node];
    const refusal = (what: string, at: Node = declaration, more = ''): Refusal =>
      new Refusal(
        `a callback uses ${name}, which ${what}. Export ${name}, so that the output can import it, or add the callback to the --dictionary module.${more}`,
        { module, start: at.start },
      );
    const { later, setUp } = this.#changes(module, variable, value);
    const hasChanged = Boolean(setUp) || this.#differs(module, declaration, value);
    const {
      holders,
      target: { home, copyClosures },
    } = this.#carrier;
    const isPrivate = (): boolean => module === home && !isShared(module, name);

    piece.hasChanged = hasChanged;
    piece.isExposed = module !== home && isExposed({ module, variable }, declaration);
    if (later && (hasChanged || !isPrivate()))
      throw refusal('is state that a copy would not share', later);
    if (identityMatters(module, variable, { holders, home }))
      throw refusal('other code would tell from a copy');
    if (!hasChanged) {
      const code = this.#declare(piece, module, nodes);
      const init = declaration.type === 'VariableDeclarator' && declaration.init;
      const isComputed = init && !isFunction(withoutTypes(init));
      if (!isComputed || ![...reachedFrom(code)].some((used) => used.hasChanged)) return code;
    }
    // Its declaration would not give this value again, so the value is written out.
    const data = later ? undefined : this.#carrier.data(value);
    if (!data) throw refusal('is changed after its declaration', setUp);
    if (!copyClosures)
      throw refusal('has a value that its declaration does not give', setUp, COPY_REMEDY);
    return this.#carrier.constant(piece, data, value, { module, variable });
  }

  /** Looks in the modules that import an object too, and into what a function closes over. */
  #changes(module: ProjectModule, variable: Variable, value: unknown): Changes {
    const changes = changesOf(scopesOf(module), variable, value);
    const declaration = declaredName(variable) as Node;
    const importers = this.#carrier.holders.of(value).filter(({ isImport }) => isImport);
    for (const holder of hasIdentity(value) && isContainer(value) ? importers : []) {
      const scopes = scopesOf(holder.module);
      const imported = scopes.topLevel.get(holder.name);
      if (imported && changesOf(scopes, imported, value).later) changes.later ??= declaration;
    }
    const [site] = this.#carrier.tracer.sitesOf(value);
    if (site && closesOverState(site))
      Object.assign(changes, { later: declaration, setUp: declaration });
    return changes;
  }

  /** Whether running the declaration might not give the value that the variable has now. */
  #differs(module: ProjectModule, declaration: Node, value: unknown): boolean {
    if (declaration.type !== 'VariableDeclarator') return false;
    if (usesNames(declaration.id)) return true;
    if (!declaration.init) return value !== undefined;
    if (callsCounter(this.#carrier.project, module, declaration.init)) return true;
    const before = module.initialValues.get(declaration.id.start);
    // Without a record, it holds a function or a class, or is a `var` inside a block.
    if (!before)
      return [...scopesOf(module).ancestorsOf(declaration)].some(({ type }) =>
        type.endsWith('Statement'),
      );
    const now = snapshot(declaration.id.type === 'Identifier' ? value : before[0]);
    return now.length !== before.length || now.some((part, at) => !Object.is(part, before[at]));
  }
}
