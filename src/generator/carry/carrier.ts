import type { Node } from 'oxc-parser';
import { pretty } from '../../codegen/layout.ts';
import { printValue } from '../../codegen/literals.ts';
import { encodeValue } from '../../document/encode-value.ts';
import { anyValue } from '../../types/fields.ts';
import { adapterCallback } from '../drizzle/adapter.ts';
import type { ProjectModule, Site } from '../load/project-module.ts';
import { FROM_A_STUB, isStub } from '../load/stubs.ts';
import type { Tracer } from '../load/tracer.ts';
import { hasIdentity, isItem, isSchema } from '../load/values.ts';
import type { Project } from '../project.ts';
import { isFunction, isTypeScript } from '../syntax.ts';
import { Closures, closesOverState } from './closures.ts';
import { pure } from './declarations.ts';
import type { Declared } from './exporters.ts';
import { extract, IMPORT_REMEDY, type Surroundings } from './extract.ts';
import { globalCode } from './globals.ts';
import type { Holder, Holders } from './holders.ts';
import { ImportList } from './import-list.ts';
import { printAccess } from './imports.ts';
import {
  describeValue,
  firstOf,
  type Piece,
  Refusal,
  reachedFrom,
  type Snippet,
} from './pieces.ts';
import { annotationOf, scopesOf, type Variable } from './scope.ts';
import { rebase } from './specifiers.ts';
import type { Target } from './target.ts';
import { typeArgumentFor } from './type-arguments.ts';
import type { ValueWriter } from './value-writer.ts';
import { Variables } from './variables.ts';

/** Marks a member that is not data in printed data. Printed strings escape a lone surrogate. */
const HOLE = '\ud800';

/** Writes the code that gives one output the live values that are not data. */
export class Carrier implements ValueWriter {
  readonly project: Project;
  readonly target: Target;
  readonly imports: ImportList;
  readonly variables: Variables = new Variables(this);
  readonly holders: Holders;
  readonly tracer: Tracer;
  /** The code for a schema, which the output declares or imports. */
  readonly schema: (schema: object) => Snippet;
  /** Whether some of the code comes from JavaScript, and so has no types. */
  copiesJavaScript = false;
  readonly closures: Closures = new Closures(this);
  readonly #standIns = new Map<object, Piece>();

  constructor(
    project: Project,
    target: Target,
    schema: Carrier['schema'],
    imports: ImportList = new ImportList(target),
  ) {
    this.project = project;
    this.target = target;
    this.schema = schema;
    this.imports = imports;
    this.holders = project.holders;
    this.tracer = project.tracer;
  }

  /** An expression for a function, a class, a symbol, an instance, or a whole schema or action. */
  value(value: unknown): Snippet {
    const known = this.fromDictionary(value) ?? this.#builtIn(value);
    if (known) return known;
    const code = firstOf(this.#candidatesFor(value));
    if (code && !(code instanceof Refusal)) return code;
    if (code) throw code;
    throw new Refusal(
      isStub(value)
        ? FROM_A_STUB
        : `it holds ${describeValue(value)} whose source cannot be found. Keep it in a constant at the top of a module, or add it to the --dictionary module.`,
    );
  }

  fromDictionary(value: unknown): Snippet | undefined {
    const { dictionary } = this.project;
    const key = dictionary?.keyOf(value);
    if (!dictionary || key === undefined) return undefined;
    const code = this.imports.from(dictionary.module, 'default', 'dictionary');
    return [...code, printAccess([key])];
  }

  /** Copies a node. `site` gives the variables of the functions around it, or `bindLocal` their code. */
  copy(module: ProjectModule, node: Node, site?: Site, bindLocal?: Surroundings['bind']): Snippet {
    this.copiesJavaScript ||= !isTypeScript(module.file);
    return extract(node, {
      module,
      typescript: this.target.typescript,
      isEsm: this.target.isEsm,
      rebase: (specifier) => rebase(specifier, module.file, this.target),
      localType: (variable) => site && this.#typeArgument(site, variable),
      bind: (name) =>
        scopesOf(module).isTopLevel(name.variable)
          ? this.variables.bind(module, name)
          : (bindLocal?.(name) ??
            this.closures.bind(site as Site, name, { mayCopy: this.target.copyClosures })),
    });
  }

  /** An expression for any value at all. */
  expression(value: unknown): Snippet {
    if (isSchema(value)) return this.schema(value);
    return (!this.holders.of(value).length && this.data(value)) || this.value(value);
  }

  /** A literal for a value, unless the value itself is not data. Its members need not be. */
  data(value: unknown): Snippet | undefined {
    // A literal would start to match at 0.
    if (value instanceof RegExp && value.lastIndex) return undefined;
    const members: unknown[] = [];
    const hold = (member: unknown): string => `${members.push(member) - 1}`;
    const stored = encodeValue(value, anyValue.accepts, {
      path: [],
      keyOf: (member) => (isItem(member) ? hold(member) : undefined),
      notData: hold,
    });
    if (members.includes(value)) return undefined;
    const globals: Snippet[number][] = [];
    const code = printValue(stored, {
      entry: (index) => `${HOLE}${index}${HOLE}`,
      global: (name) => `${HOLE}-${globals.push({ global: name })}${HOLE}`,
    });
    return pretty(code)
      .split(/\ud800(-?\d+)\ud800/)
      .flatMap((part, index) => {
        if (index % 2 === 0) return [part];
        if (part.startsWith('-')) return globals.slice(-part - 1, -part);
        const member = members[Number(part)];
        return isSchema(member) ? this.schema(member) : this.value(member);
      });
  }

  /** Declares a variable with the value that it ended up with, and with its declared type. */
  constant(
    piece: Piece,
    code: Snippet,
    value: unknown,
    declared: Declared & { site?: Site },
  ): Snippet {
    if (typeof value !== 'function')
      this.project.volatile.warnOfVariable(declared.module, declared.variable, declared.site);
    const isLiteral = !hasIdentity(value) || typeof value === 'function';
    const type = this.target.typescript ? this.#typeOf(value, declared) : undefined;
    const operand = typeof value === 'function' ? ['(', ...code, ')'] : code;
    // An assertion, because an annotation would be narrowed to this one value.
    const typed = type ? [...operand, ' as ', ...type] : code;
    const needsMark = !isLiteral || reachedFrom(code).size > 0;
    return ['const ', { piece, when: 'call' }, ' = ', ...(needsMark ? pure(typed) : typed), ';'];
  }

  #typeOf(
    value: unknown,
    { module, variable, site }: Declared & { site?: Site },
  ): Snippet | undefined {
    const [definition] = variable.defs;
    const declared = annotationOf(variable);
    const init: Node | undefined = Reflect.get(definition?.node ?? {}, 'init');
    if (value === undefined || value === null) return ['any'];
    if (declared) return this.copy(module, declared.typeAnnotation, site);
    if (init?.type === 'NewExpression' && init.typeArguments) {
      return [init.callee, init.typeArguments].flatMap((node) => this.copy(module, node, site));
    }
    return hasIdentity(value) || typeof value === 'symbol' ? undefined : [typeof value];
  }

  #typeArgument(made: Site, parameter: Variable): Snippet | undefined {
    const given = typeArgumentFor(this.tracer, made, parameter);
    if (!given) return undefined;
    const code = this.copy(given.site.module, given.node, given.site);
    const isTight = /^TS(\w+Keyword|TypeReference|TypeLiteral|LiteralType)$/.test(given.node.type);
    return isTight ? code : ['(', ...code, ')'];
  }

  #builtIn(value: unknown): Snippet | undefined {
    const found = globalCode(value);
    if (found) return [{ global: found.global }, found.access];
    const callback = this.tracer.sitesOf(value).length ? undefined : adapterCallback(value);
    if (!callback) return undefined;
    const piece = this.#standIns.get(callback) ?? { wanted: callback.name, space: 'value' };
    this.#standIns.set(callback, piece);
    piece.content ??= {
      kind: 'copy',
      code: ['function ', { piece, when: 'call' }, ...callback.code],
    };
    return [{ piece, when: 'load' }];
  }

  /**
   * The ways to write a value, best first: by the name that the source has for it, or as it was
   * made.
   */
  *#candidatesFor(value: unknown): Generator<() => Snippet> {
    const { home } = this.target;
    const rank = ({ module, isImport }: Holder): number => (module === home ? 0 : isImport ? 1 : 2);
    const through = (holders: readonly Holder[]): (() => Snippet)[] =>
      holders
        .toSorted((a, b) => rank(a) - rank(b) || a.path.length - b.path.length)
        .map((holder) => () => this.held(holder));
    const made = this.tracer
      .sitesOf(value)
      .toReversed()
      .map((site) => () => this.#fromSite(value, site));

    // A schema's own name is about to be declared by the output.
    const isNamed = ({ isImport }: Holder): boolean =>
      !isSchema(value) || (isImport && !made.length);
    const named = this.holders.of(value).filter(isNamed);
    const isNear = (holder: Holder): boolean => holder.module === home;
    yield* through(named.filter(isNear));
    // A member of an import, as in `m.required`, goes before the declaration that it leads to.
    const around = this.holders.around(value);
    const members = around.filter(({ isImport }) => isImport && !isSchema(value));
    yield* through([...named.filter((one) => !isNear(one)), ...members]);
    yield* made;
    yield* through([...this.holders.of(value), ...around]);
    const passed = this.holders.reexportOf(value);
    if (passed) yield () => this.imports.like(passed.module, passed.source, passed.source.name);
  }

  /** The code for a value by way of a variable that holds it. */
  held({ module, name, path }: Holder): Snippet {
    const variable = scopesOf(module).topLevel.get(name);
    if (!variable) throw new Refusal(`${name} is not a variable of the source. ${IMPORT_REMEDY}`);
    return [...this.variables.variable(module, variable), printAccess(path)];
  }

  #fromSite(value: unknown, site: Site): Snippet {
    const node = scopesOf(site.module).nodeAt(site);
    if (isFunction(node)) return this.copy(site.module, node, site);
    const [origin = site] = this.tracer.sitesOf(value);
    const refusal = (what: string): Refusal => new Refusal(`${what}. ${IMPORT_REMEDY}`, origin);
    if (typeof value === 'function' && /^class\b/.test(`${value}`)) {
      throw refusal('a class is made by a call, which would make another one');
    }
    // Its own text gives the better message.
    if (origin !== site && closesOverState(origin)) return this.#fromSite(value, origin);
    const code = this.copy(site.module, node, site);
    if ([...reachedFrom(code)].some(({ hasChanged }) => hasChanged)) {
      throw refusal('a callback is made from a value that has changed since');
    }
    return code;
  }
}
