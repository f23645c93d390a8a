import type { Node } from 'oxc-parser';
import { BeliktoError } from '../../document/errors.ts';
import type { Field } from '../../types/fields.ts';
import { argumentOf } from '../../valibot/inspect.ts';
import type { LiveItem } from '../../valibot/live.ts';
import type { Holders } from '../carry/holders.ts';
import type { Place } from '../carry/pieces.ts';
import { declaredName, scopesOf, type Variable } from '../carry/scope.ts';
import { isDrizzleEntity } from '../drizzle/entities.ts';
import { holdsValues, kindsByBuilder } from '../load/builders.ts';
import { type Module, ProjectModule, type Site } from '../load/project-module.ts';
import { FROM_A_STUB, isSchemaOfStub, isStub, showsStub } from '../load/stubs.ts';
import type { Tracer } from '../load/tracer.ts';
import { builderCallOf, isSchema } from '../load/values.ts';
import { isCall, isDeepLiteral, isFunction, lineAt } from '../syntax.ts';
import { causeOfImport, mainOrigin, type Origin, WORDING } from './causes.ts';
import { type Expression, expressionAt, valibotNameOf } from './expressions.ts';
import type { Use } from './question.ts';
import { OriginSearch } from './search.ts';
import { partsOfCall } from './syntax.ts';

/** The arguments whose text is shown to people. */
const MESSAGE_FIELDS = ['message', 'title', 'description', 'config', 'metadata'];

/** An argument of a builder that may have another value in another run. */
export interface VolatileArgument {
  readonly builder: string;
  readonly name: string;
  readonly field: Field;
  /** What it was in this run. */
  readonly value: unknown;
  readonly expression: Expression;
  readonly use: Use;
  readonly origins: readonly Origin[];
}

/** What finding volatile values needs of a project. */
export interface LoadedProject {
  readonly tracer: Tracer;
  readonly holders: Holders;
  readonly warnings: Set<string>;
  readonly hasEnumeratedStubs: boolean;
  display(file: string): string;
}

/** Whether anything in a module itself could start a volatile value. Any text may be a message. */
function isSuspect(module: Module, hasMessages: boolean): boolean {
  if (!(module instanceof ProjectModule))
    return module.causes.size > 0 || !!causeOfImport(module, []);
  return (
    [...module.compiled.globalReaders].some(
      (start) => start === undefined || module.functions.has(start),
    ) ||
    [...module.calls.values()].some(
      ({ causes, result }) => causes.size || (hasMessages && typeof result === 'string'),
    )
  );
}

/**
 * Finds what the schemas took from the clock, the environment, a message function or chance while
 * they loaded, and words the warnings about it.
 */
export class VolatileValues {
  readonly #project: LoadedProject;
  readonly #arguments = new WeakMap<LiveItem, VolatileArgument[]>();
  /** The modules that import no suspect at any distance, whose schemas need no search. */
  readonly #settled = { forSchemas: new Set<Module>(), forTables: new Set<Module>() };
  /** One search for all schemas, so that each origin is reported once. */
  #schemaSearch: OriginSearch | undefined;

  constructor(project: LoadedProject) {
    this.#project = project;
  }

  originsOf(expression: Expression, use: Use): Origin[] {
    return new OriginSearch(this.#project.holders).of(expression, use);
  }

  /** The volatile arguments of a schema or an action. Throws if one was made from a stub. */
  argumentsOf(item: LiveItem): readonly VolatileArgument[] {
    const found = this.#arguments.get(item) ?? this.#findArguments(item);
    this.#arguments.set(item, found);
    const isFromStub = ({ origins, value }: VolatileArgument): boolean =>
      origins.some(
        ({ cause }) => cause === 'stub contents' || (cause === 'stub' && showsStub(value)),
      );
    if (found.some(isFromStub)) throw new BeliktoError('invalid_schema', [], FROM_A_STUB);
    return found;
  }

  /** Whether an export was meant to be a schema, and a stub has left it incomplete or none at all. */
  isSpoiledByStub(module: ProjectModule, name: string, value: unknown): boolean {
    if (isStub(value)) {
      const local = module.compiled.exports.get(name);
      const declaration =
        typeof local === 'string' && scopesOf(module).topLevel.get(local)?.defs[0]?.node;
      const node: Node | undefined = Reflect.get(declaration || {}, 'init');
      return !!node && isCall(node) && valibotNameOf({ module, node }) === 'unwrap';
    }
    if (!isSchema(value) && !isDrizzleEntity(value)) return isSchemaOfStub(value);
    if (!this.#project.hasEnumeratedStubs) return false;
    const origins = new OriginSearch(this.#project.holders).ofExport(module, name);
    return origins.some(({ cause }) => cause === 'stub contents');
  }

  warnOfArgument({ builder, expression, origins }: VolatileArgument, obstacle?: string): void {
    const place = { module: expression.module, start: expression.node.start };
    this.#warn(place, `an argument of ${builder}()`, origins, obstacle);
  }

  /** Warns if the structure of an export is volatile, as after a test of the environment. */
  warnOfExport(module: ProjectModule, name: string): void {
    if (this.#isSettled(module, !isDrizzleEntity(module.namespace?.[name]))) return;
    this.#schemaSearch ??= new OriginSearch(this.#project.holders);
    const origins = this.#schemaSearch.ofExport(module, name);
    const local = module.compiled.exports.get(name);
    const variable = typeof local === 'string' ? scopesOf(module).topLevel.get(local) : undefined;
    const start = variable && declaredName(variable)?.start;
    for (const cause of new Set(origins.map((one) => one.cause))) {
      const origin = origins.find((one) => one.cause === cause) as Origin;
      this.#warn(start === undefined ? origin : { module, start }, `export ${name}`, [origin]);
    }
  }

  /** As `warnOfExport`, for a schema in a top-level variable. */
  warnOfSchema(schema: object): void {
    const holder = this.#project.holders.of(schema).find(({ isImport }) => !isImport);
    if (!holder || this.#isSettled(holder.module, true)) return;
    const { module, name } = holder;
    const variable = scopesOf(module).topLevel.get(name);
    const node = variable && declaredName(variable);
    this.#schemaSearch ??= new OriginSearch(this.#project.holders);
    if (node)
      this.#warn(
        { module, start: node.start },
        name,
        this.#schemaSearch.of({ module, node }, 'schema'),
      );
  }

  /** Warns if a variable whose value is written into the output is volatile. */
  warnOfVariable(module: ProjectModule, variable: Variable, site: Site | undefined): void {
    const node = declaredName(variable) as Node;
    const caller = site?.caller && expressionAt(site.caller);
    const origins = this.originsOf({ module, node, caller }, 'data');
    this.#warn({ module, start: node.start }, variable.name, origins);
  }

  #findArguments(item: LiveItem): VolatileArgument[] {
    const made = this.#project.tracer.builderCallOf(item);
    const [call, original] = made ? [builderCallOf(item), builderCallOf(made.item)] : [];
    if (!made || !call || !original) return [];
    const at = expressionAt(made.site);
    const builder = valibotNameOf(at) ?? '';
    if (kindsByBuilder.get(builder) !== call.kind || call.kind.family === 'reference') return [];
    const found: VolatileArgument[] = [];
    for (const [position, node] of partsOfCall(at.node).args.entries()) {
      const [name, field] = call.kind.args[position] ?? [];
      if (!name || !field || node.type === 'SpreadElement') break;
      if (!holdsValues(field) || isFunction(node) || isDeepLiteral(node)) continue;
      // A copy of the item may have been given another value.
      if (!Object.is(call.args[name], original.args[name])) continue;
      const value = argumentOf(call, name);
      const isCallback = typeof value === 'function' && !isStub(value);
      const use = isCallback ? 'callback' : MESSAGE_FIELDS.includes(name) ? 'message' : 'data';
      const expression = { ...at, node };
      const origins = this.originsOf(expression, use);
      if (origins.length) found.push({ builder, name, field, value, expression, use, origins });
    }
    return found;
  }

  #isSettled(start: Module, hasMessages: boolean): boolean {
    const settled = this.#settled[hasMessages ? 'forSchemas' : 'forTables'];
    const reached = new Set([start]);
    for (const module of reached) {
      if (settled.has(module)) continue;
      if (isSuspect(module, hasMessages)) return false;
      if (module instanceof ProjectModule)
        for (const used of module.dependencies.values()) reached.add(used);
    }
    for (const module of reached) settled.add(module);
    return true;
  }

  #warn(place: Place, subject: string, origins: readonly Origin[], obstacle?: string): void {
    const origin = mainOrigin(origins);
    if (!origin) return;
    const [here, there] = [place, origin].map(
      ({ module, start }) =>
        `${this.#project.display(module.file)}:${lineAt(module.compiled.text, start)}`,
    );
    const [cause, remedy] = WORDING[origin.cause];
    const from = here === there ? cause : `${cause} (${there})`;
    const reason = obstacle ? `, as ${obstacle}` : '';
    this.#project.warnings.add(
      `${here}: ${subject} depends on ${from}, and the output is fixed at what this run gave${reason}. ${remedy}.`,
    );
  }
}
