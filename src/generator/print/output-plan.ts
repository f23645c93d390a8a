import { FileScope } from '../../codegen/file-scope.ts';
import { typeNameFor } from '../../codegen/identifiers.ts';
import type { Code } from '../../codegen/layout.ts';
import type { Side } from '../../codegen/types.ts';
import type { BeliktoError } from '../../document/errors.ts';
import { Carrier } from '../carry/carrier.ts';
import { printAccess } from '../carry/imports.ts';
import { type Entry, entryFor } from '../carry/items.ts';
import {
  firstOf,
  type Piece,
  Refusal,
  type Snippet,
  type Use,
  usedAs,
  usesIn,
  usesOf,
} from '../carry/pieces.ts';
import { repeatArgument } from '../carry/repeat.ts';
import { specifierBetween } from '../carry/specifiers.ts';
import { ColumnTypes } from '../drizzle/column-types.ts';
import { type DeclaredTypes, declaredTypesOf } from './declared-types.ts';
import { fill, finishExpression } from './fill.ts';
import type { NamedSchema } from './named-schema.ts';
import type { Exported, Output, Owner, Run } from './outputs.ts';
import { type KeyedValue, keysOutsideGetters } from './schema-encoder.ts';
import { commentOn } from './source-comments.ts';
import { withSpreads } from './spreads.ts';
import { printOtherSchema } from './tables/adapter-schemas.ts';
import { printTableSchema } from './tables/table-printer.ts';

/** A schema's constant in an output. */
export interface Constant {
  readonly named: NamedSchema;
  readonly piece: Piece;
  readonly types: Map<Side, Piece>;
  /** The code that it names, with its types. */
  readonly mentions: Snippet[];
  declared?: DeclaredTypes;
  failure?: Refusal | BeliktoError | undefined;
  /** Its code with provisional names. */
  draft?: Printed | undefined;
}

/** The code of a constant. */
export interface Printed {
  readonly comment: string;
  readonly expression: Code;
  readonly types: readonly [Piece, Code][];
}

/** Works out what one output declares and imports, by printing it with provisional names. */
export class OutputPlan {
  readonly output: Output;
  readonly carrier: Carrier;
  readonly scope: FileScope;
  /** The import of `v`, which printed builder calls rely on. */
  readonly valibot: Piece;
  /** By definition. */
  readonly constants: Map<string, Constant> = new Map();
  /** The exports that another output declares. */
  readonly reexports: Exported[] = [];
  /** The outputs that it loads. */
  readonly importedOutputs: Set<Output> = new Set();
  /** A callback uses a schema that has yet to be encoded. */
  isIncomplete = false;
  nameOf = (piece: Piece): string => piece.wanted;
  readonly #run: Run;
  readonly #entries = new Map<string, Entry | Refusal>();
  readonly #columnTypes: ColumnTypes;
  #current: Constant | undefined;
  #keysAtLoad = new Set<unknown>();
  #callbacksUseSchemas = false;

  constructor(run: Run, output: Output) {
    this.#run = run;
    this.output = output;
    this.carrier = new Carrier(run.project, output.target, (schema) => {
      this.#callbacksUseSchemas = true;
      // A helper may call this while the module loads, so the reference is not lazy.
      return this.#reference(run.definitions.idForCallback(schema), false);
    });
    this.#columnTypes = new ColumnTypes(run, this.carrier);
    this.valibot = this.carrier.imports.piece(output.target.valibot, '*', 'v');
    this.valibot.keepsName = true;
    this.scope = new FileScope({
      value: (id, lazy) => this.#mention(this.#reference(id, lazy)),
      type: (id, side) => this.#mention(this.#typeReference(id, side)) || undefined,
      entry: (key) =>
        finishExpression(this.#mention(this.#entryCode(key)), output.target.typescript),
      partsOf: (entries) => withSpreads(run.checked, entries),
      isRequiredEntry: (key) => Boolean(this.#entry(key)?.isRequired),
      entryType: (key) => this.#mention(usedAs('type', this.#entry(key)?.type)) || undefined,
    });

    for (const exported of output.exports) {
      // CommonJS copies what it exports, and in a cycle that may not exist yet.
      const owner = this.#ownerOf(exported.id, !output.target.commonJs);
      if (owner) {
        this.reexports.push(exported);
        this.importedOutputs.add(owner.output);
      } else {
        this.#constant(exported.id);
      }
    }
    for (const other of output.namespaces.values()) this.importedOutputs.add(other);
    // Printing a constant, or its declared types, may add more of them.
    const drafted = new Set<Constant>();
    while (drafted.size < this.constants.size) {
      const fresh: Constant[] = [];
      for (const constant of this.constants.values()) {
        if (drafted.has(constant)) continue;
        drafted.add(constant);
        fresh.push(constant);
        constant.draft = this.print(constant);
      }
      if (output.target.typescript) for (const constant of fresh) this.#declareTypes(constant);
    }
  }

  specifierOf({ target }: Output): string {
    const { output, ending } = this.output.target;
    return specifierBetween(output, target.output, ending);
  }

  print(constant: Constant): Printed | undefined {
    const { checked, printer } = this.#run;
    const { id, error, derivation, enumName } = constant.named;
    const unit = checked.definitions.get(id);
    constant.failure ??= error;
    this.isIncomplete ||= !unit;
    if (!unit || error) return undefined;
    this.#current = constant;
    this.#keysAtLoad = unit.keys.length ? keysOutsideGetters(unit.schema) : new Set();
    const printSchema = derivation && enumName === undefined ? printTableSchema : printOtherSchema;
    return {
      comment: commentOn(this.#run, constant.named, unit.schema),
      expression: printSchema(this.#run, unit, {
        carrier: this.carrier,
        scope: this.scope,
        mention: (code) => this.#mention(code),
      }),
      types: [...constant.types].map(([side, piece]) => [
        piece,
        printer.type(id, side, this.scope),
      ]),
    };
  }

  constantOf({ content }: Piece): Constant | undefined {
    return content?.kind === 'schema' ? this.constants.get(content.id) : undefined;
  }

  usesOf(piece: Piece): Use[] {
    const constant = this.constantOf(piece);
    return constant ? constant.mentions.flatMap(usesIn) : usesOf(piece);
  }

  /** The pieces that some pieces need, those included. */
  reach(starts: Iterable<Piece>): Set<Piece> {
    const reached = new Set(starts);
    for (const piece of reached) for (const use of this.usesOf(piece)) reached.add(use.piece);
    return reached;
  }

  #mention(code: Snippet | undefined): string {
    if (code) this.#current?.mentions.push(code);
    return fill(code ?? [], this.nameOf);
  }

  /**
   * The other output to import a schema from. In a cycle, a schema that is needed while loading has none, and is declared again.
   */
  #ownerOf(id: string, lazy: boolean): Owner | undefined {
    const owner = this.#run.owners.get(id);
    if (!owner || owner.output === this.output || owner.output.hasFailed) return undefined;
    return lazy || !this.output.cycle.has(owner.output) ? owner : undefined;
  }

  #reference(id: string, lazy: boolean): Snippet {
    const when = lazy ? 'call' : 'load';
    const owner = this.#ownerOf(id, lazy);
    if (!owner) return [{ piece: this.#constant(id).piece, when }];
    const { imports, target } = this.carrier;
    const { name, identifier } = owner.exported;
    const specifier = this.specifierOf(owner.output);
    this.importedOutputs.add(owner.output);
    if (target.commonJs && this.output.cycle.has(owner.output)) {
      const wanted = `${owner.output.exports[0]?.identifier}Module`;
      return [{ piece: imports.piece(specifier, '*', wanted), when }, printAccess([name])];
    }
    return [{ piece: imports.piece(specifier, name, identifier), when }];
  }

  #typeReference(id: string, side: Side): Snippet | undefined {
    const owner = this.#ownerOf(id, true);
    if (!owner) {
      const piece = this.#constant(id).types.get(side);
      return piece && [{ piece, when: 'type' }];
    }
    const name = owner.exported.types.get(side);
    if (!name) return undefined;
    const space = name === owner.exported.name ? 'both' : 'type';
    return [
      {
        piece: this.carrier.imports.piece(this.specifierOf(owner.output), name, name, space),
        when: 'type',
      },
    ];
  }

  #constant(id: string): Constant {
    let constant = this.constants.get(id);
    if (constant) return constant;
    const named = this.#run.definitions.get(id);
    const exported = this.output.exports.find(
      (one) => one.id === id && !this.reexports.includes(one),
    );
    const wanted = exported?.identifier ?? named.wanted;
    // A second declaration of another output's schema uses that one's types.
    const sides = this.#ownerOf(id, true) ? [] : this.#run.printer.aliasSides(id);
    const names =
      exported?.types ??
      sides.map((side) => [side, typeNameFor(wanted) + (side === 'input' ? 'Input' : '')] as const);
    const types = new Map<Side, Piece>();
    if (this.output.target.typescript) {
      for (const [side, name] of names) types.set(side, { wanted: name, space: 'type' });
    }
    const piece: Piece = { wanted, space: 'value', content: { kind: 'schema', id } };
    constant = { named, piece, types, mentions: [] };
    this.constants.set(id, constant);
    return constant;
  }

  #entryCode(key: string): Snippet | undefined {
    const code = this.#entry(key)?.code;
    return this.#keysAtLoad.has(key) ? code : usedAs('call', code);
  }

  #entry(key: string): Entry | undefined {
    const { project, definitions } = this.#run;
    const { value, whole, repeated } = definitions.held.get(key) as KeyedValue;
    const write = (): Entry =>
      repeated
        ? { code: repeatArgument(this.carrier, repeated) }
        : entryFor(project, this.carrier, value, whole);
    const entry = this.#entries.get(key) ?? (firstOf([write]) as Entry | Refusal);
    this.#entries.set(key, entry);
    if (!(entry instanceof Refusal)) return entry;
    (this.#current as Constant).failure ??= entry;
    return undefined;
  }

  /** A schema that a callback uses may be part of its own type, which then needs an annotation. */
  #declareTypes(constant: Constant): void {
    const { id, schema } = constant.named;
    if (this.#run.printer.aliasSides(id).length) return;
    const column = this.#run.project.drizzle.typedColumns.get(schema);
    constant.declared = column
      ? this.#columnTypes.of(column.call)
      : declaredTypesOf(this.carrier, schema, this.#callbacksUseSchemas);
    const { annotation = [], assertion = [] } = constant.declared;
    constant.mentions.push(annotation, assertion);
  }
}
