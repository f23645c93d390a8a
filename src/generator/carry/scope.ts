import type { Reference, Variable } from '@typescript-eslint/scope-manager';
import { type Node, type TSTypeAnnotation, visitorKeys } from 'oxc-parser';
import type { Compiled } from '../load/compile.ts';
import type { ProjectModule } from '../load/project-module.ts';
import { onDemand } from '../on-demand.ts';
import { parse, walk } from '../syntax.ts';

export type { Reference, Variable };

/** The scope analysis has its own types for the same syntax tree. */
export function asNode(node: object): Node {
  return node as Node;
}

/** A source's syntax tree, and what each name in it refers to. */
export class Scopes {
  readonly text: string;
  readonly program: Node;
  readonly statements: readonly Node[];
  /** The variables, imports and types at the top level. */
  readonly topLevel: ReadonlyMap<string, Variable>;
  readonly #parents = new Map<Node, Node | undefined>();
  readonly #references = new Map<Node, Reference>();
  readonly #declarations = new Map<Node, Variable>();
  readonly #byRange = new Map<string, Node>();

  constructor(file: string, text: string) {
    this.text = text;
    const program = parse(file, text, true);
    const { scopes } = onDemand('@typescript-eslint/scope-manager').analyze(program as never, {
      sourceType: 'module',
      lib: [],
      jsxPragma: null,
      childVisitorKeys: visitorKeys,
    });
    this.program = program;
    this.statements = program.body;
    this.topLevel = scopes[1]?.set ?? new Map();
    walk(program, (node, parent) => {
      this.#parents.set(node, parent);
      this.#byRange.set(`${node.start}-${node.end}`, node);
    });
    for (const scope of scopes) {
      for (const reference of scope.references) {
        this.#references.set(asNode(reference.identifier), reference);
      }
      for (const variable of scope.variables) {
        for (const name of variable.identifiers.map(asNode)) {
          // A class declares its name again inside itself. The outer variable comes first.
          if (!this.#declarations.has(name)) this.#declarations.set(name, variable);
        }
      }
    }
  }

  nodeAt({ start, end }: { start: number; end: number }): Node {
    return this.#byRange.get(`${start}-${end}`) as Node;
  }

  parentOf(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  /** A node's ancestors, nearest first. */
  *ancestorsOf(node: Node): Generator<Node> {
    for (let at = this.parentOf(node); at; at = this.parentOf(at)) yield at;
  }

  referenceAt(identifier: Node): Reference | undefined {
    return this.#references.get(identifier);
  }

  /** The variable that an identifier declares or refers to. A global has none. */
  variableAt(identifier: Node): Variable | undefined {
    const resolved = this.referenceAt(identifier)?.resolved;
    if (resolved?.scope.type !== 'class') return resolved ?? this.#declarations.get(identifier);
    return this.#declarations.get(asNode(resolved.identifiers[0] as object));
  }

  isTopLevel(variable: Variable): boolean {
    return this.topLevel.get(variable.name) === variable;
  }

  /** Whether a node is part of a type, and so is gone at run time. */
  isInType(node: Node): boolean {
    return [...this.ancestorsOf(node)].some(({ type }) => TYPE_NODES.test(type));
  }
}

const TYPE_NODES =
  /^TS(Type(Annotation|Reference|Query|Literal|Parameter|AliasDeclaration)|InterfaceDeclaration|ClassImplements|ImportType)$/;

const analyses = new WeakMap<Compiled, Scopes>();

/** Analyses a module when it is first asked for: most have no callback to carry. */
export function scopesOf({ file, compiled }: ProjectModule): Scopes {
  let scopes = analyses.get(compiled);
  if (!scopes) {
    scopes = new Scopes(file, compiled.text);
    analyses.set(compiled, scopes);
  }
  return scopes;
}

/** The identifier that declares a variable as a value, where a type may have the same name. */
export function declaredName({ defs }: Variable): Node | undefined {
  const definition = defs.find(({ isVariableDefinition }) => isVariableDefinition);
  return definition && asNode(definition.name);
}

/** The annotation of a variable or a parameter, with its colon. */
export function annotationOf(variable: Variable | undefined): TSTypeAnnotation | undefined {
  const name = variable && declaredName(variable);
  return (name?.type === 'Identifier' && name.typeAnnotation) || undefined;
}
