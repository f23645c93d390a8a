import { toPascalCase } from '../../../codegen/words.ts';
import { describe } from '../../../document/errors.ts';
import { postOrder } from '../../../document/graph.ts';
import { NamePool } from '../../../document/name-pool.ts';
import { Analysis } from '../../import/analyze/analysis.ts';
import type { Source } from '../../import/convert.ts';
import { ARRAY, OBJECT } from '../../import/json-types.ts';
import type { Place } from '../../import/read/places.ts';
import type { Reader } from '../../import/read/reader.ts';
import type { Conversion } from '../../import/read/site.ts';
import { childrenOf, derive, include, type Rule, type Subschema } from '../../import/rules.ts';
import { type Named, nameSides, unlistedComponents } from './components.ts';
import type { Content } from './contents.ts';
import { type Description, fieldsOf, type Part } from './description.ts';
import { applyFormats } from './formats.ts';
import { Layouts, type TextReading } from './layouts.ts';
import type { Message } from './messages.ts';
import type { Parameter } from './parameters.ts';
import { type Side, SideView } from './sides.ts';

/** What the definition of a message still needs once it is built, as rules cannot say it. */
export interface Finishing {
  readonly reading?: TextReading | undefined;
  /** There is never a body, or may be none. */
  readonly emptiness?: 'always' | 'maybe' | undefined;
}

function schemaPartsOf({ schema, itemSchema, fields = [] }: Content): Part[] {
  return [schema, itemSchema, ...fields.map((field) => field.schema)].filter((part) => !!part);
}

/** The schema that another only refers to, at whatever remove. */
function targetOf(schema: Subschema): Subschema {
  let target = schema;
  while (target.rules.length === 1 && target.rules[0]?.kind === 'include')
    target = target.rules[0].schema;
  return target;
}

/** Makes the definitions of a description with its operations. */
export class Definitions {
  /** By the name of the definition. `assemble` fills it. */
  readonly finishings = new Map<string, Finishing>();
  readonly #description: Description;
  readonly #conversion: Conversion;
  readonly #messages: readonly Message[];
  readonly #places = new Map<Part, Place>();
  readonly #schemas = new Map<Part, Subschema>();
  readonly #made = new Map<Message, Subschema>();

  /** Registers the schemas of the messages, so that their anchors are known before any is read. */
  constructor(description: Description, conversion: Conversion, messages: readonly Message[]) {
    this.#description = description;
    this.#conversion = conversion;
    this.#messages = messages;
    for (const { name, contents } of messages) {
      for (const part of contents.flatMap(schemaPartsOf)) {
        const label = part.sharedAs ? `${toPascalCase(part.sharedAs)}Content` : name;
        this.#places.set(part, description.schemaAt(part, label));
      }
    }
  }

  read(reader: Reader): void {
    for (const [part, place] of this.#places) this.#schemas.set(part, reader.read(place));
  }

  /** The components and the messages, once all that was read has been repaired. */
  assemble(components: readonly Named[]): Source {
    const { budget } = this.#conversion;
    const all = postOrder(
      [...components.map(([, schema]) => schema), ...this.#schemas.values()],
      childrenOf,
    );
    this.#applyFormats(all);
    this.#nameShared();
    const views = {
      request: new SideView('request', all, budget),
      response: new SideView('response', all, budget),
    };
    const roots: Record<Side, Subschema[]> = { request: [], response: [] };
    for (const message of this.#messages)
      roots[message.side].push(this.#make(message, views[message.side]));

    const pool = new NamePool(components.map(([name]) => name));
    const filed = unlistedComponents(components, all, pool);
    const definitions = nameSides([...components, ...filed], all, views, roots, pool);
    definitions.push(...this.#nameMessages(new Map(definitions), pool));
    return {
      root: undefined,
      definitions,
      schemas: postOrder(
        definitions.map(([, schema]) => schema),
        childrenOf,
      ),
    };
  }

  #schemaAt(part: Part): Subschema {
    return this.#schemas.get(part) as Subschema;
  }

  #applyFormats(all: readonly Subschema[]): void {
    const asserts = this.#conversion.options.formats !== 'ignore';
    const textual = this.#messages
      .flatMap(({ contents }) => contents)
      .filter(({ kind }) => kind !== 'multipart' && kind !== 'other')
      .flatMap(schemaPartsOf);
    const inText = new Set(
      postOrder(
        textual.map((part) => this.#schemaAt(part)),
        childrenOf,
      ),
    );
    for (const schema of all) applyFormats(schema, !asserts || inText.has(schema), asserts);
  }

  /** The schema of a response or a body that several operations share is written once. */
  #nameShared(): void {
    const seen = new Set<Subschema>();
    for (const { schema: part } of this.#messages.flatMap(({ contents }) => contents)) {
      const schema = part && this.#schemaAt(part);
      if (!schema || targetOf(schema).named) continue;
      if (seen.has(schema)) schema.named = true;
      seen.add(schema);
    }
  }

  #make(message: Message, view: SideView): Subschema {
    let made = this.#made.get(message);
    if (!made) {
      const all = [
        ...message.contents.map((content) => this.#makeContent(content, view)),
        ...(message.options ?? []).map((option) => this.#make(option, view)),
      ];
      const options = all.filter(
        (one, index) => all.findIndex((other) => targetOf(other) === targetOf(one)) === index,
      );
      const rules: Rule[] =
        options.length > 1 ? [{ kind: 'choice', options, exclusive: false }] : options.map(include);
      made = derive({ ...message.part, label: message.name }, rules);
      this.#made.set(message, made);
    }
    return made;
  }

  #makeContent({ part, schema, itemSchema, fields }: Content, view: SideView): Subschema {
    const [whole, item] = [schema, itemSchema].map((one) => one && view.of(this.#schemaAt(one)));
    if (fields) return derive(part, this.#parameterRules(fields, view));
    if (!item) return whole as Subschema;
    const list: Rule[] = [
      { kind: 'type', types: ARRAY },
      { kind: 'items', prefix: [], rest: item },
    ];
    return derive(item.position, whole ? [...list, include(whole)] : list);
  }

  /** A parameter stays though its schema is `readOnly`, as that of an id often is. */
  #parameterRules(parameters: readonly Parameter[], view: SideView): Rule[] {
    const properties = parameters.map(({ name, part, schema: at }): [string, Subschema] => {
      const schema = view.of(this.#schemaAt(at));
      const { description, deprecated } = fieldsOf(part);
      const notes = {
        ...(typeof description === 'string' && description && { description }),
        ...(deprecated === true && { deprecated }),
      };
      return [
        name,
        Object.keys(notes).length
          ? { ...derive(schema.position, [include(schema)]), notes }
          : schema,
      ];
    });
    const keys = parameters.filter(({ isRequired }) => isRequired).map(({ name }) => name);
    return [
      { kind: 'type', types: OBJECT },
      { kind: 'required', keys },
      { kind: 'properties', properties: new Map(properties), patterns: [], additional: undefined },
    ];
  }

  #nameMessages(components: ReadonlyMap<string, Subschema>, pool: NamePool): Named[] {
    const layouts = new Layouts(
      this.#description,
      new Analysis([], false, this.#conversion.budget.copy()),
    );
    return this.#messages.flatMap((message): Named[] => {
      const { contents, options, mayBeEmpty } = message;
      const schema = this.#made.get(message) as Subschema;
      const reading = contents[0] && layouts.readingOf(contents[0], schema);
      const emptiness = mayBeEmpty ? (options?.length ? 'maybe' : 'always') : undefined;
      // `getUser` often answers with a component that is called `GetUserResponse` already.
      const rival = components.get(message.name);
      if (rival && !emptiness && targetOf(rival) === targetOf(schema)) {
        if (!reading) return [];
        // It may take text itself, unless something else uses it.
        const others = [...components.values(), ...this.#made.values()].filter(
          (one) => one !== schema,
        );
        if (!postOrder(others.flatMap(childrenOf), childrenOf).includes(rival)) {
          this.finishings.set(message.name, { reading });
          return [];
        }
      }
      const name = pool.claim(
        message.name,
        /\d$/.test(message.name) ? `${message.name}_` : message.name,
      );
      if (name !== message.name) {
        const reason = `another schema is called ${describe(message.name)}, so this operation's is ${describe(name)}. Rename that, or the operation.`;
        this.#description.warn('name_clash', message.part, reason);
      }
      this.finishings.set(name, { reading, emptiness });
      return [[name, schema]];
    });
  }
}
