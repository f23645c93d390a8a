import { dirname } from 'node:path';
import { type AnySchema, isValibotSchema } from '../../valibot/live.ts';
import { Refusal, type Snippet } from '../carry/pieces.ts';
import { ExternalModule, type Namespace } from '../load/packages.ts';
import type { Resolver } from '../load/resolve.ts';
import { packageManagerOf, versionOf } from '../package-manager.ts';
import { marked, type Variant, viewOf } from './entities.ts';

const VARIANTS = [
  { suffix: 'Select', side: 'output' },
  { suffix: 'Insert', side: 'input' },
  { suffix: 'Update', side: 'input' },
] as const;

/** Adapters read views with functions that drizzle 0.36 lacks, so they get a table of its fields. */
function asTable(fields: object): object {
  const columns = Object.entries(marked(fields, 'Columns') ?? fields).map(([key, field]) => {
    const isNested = marked(field, 'Columns') || typeof field.getSQL !== 'function';
    return [key, isNested ? asTable(field) : field];
  });
  return {
    [Symbol.for('drizzle:IsDrizzleTable')]: true,
    [Symbol.for('drizzle:Columns')]: Object.fromEntries(columns),
  };
}

function readableByAdapter(entity: object): object {
  const view = viewOf(entity);
  return view && !marked(entity, 'IsDrizzleView') ? asTable(view.selectedFields) : entity;
}

/** The callbacks in the adapters' schemas, known by their text, and what takes their place. */
const ADAPTER_CALLBACKS: readonly { text: string; name: string; code: Snippet; type?: Snippet }[] =
  [
    {
      text: 'v=>vinstanceofBuffer',
      name: 'isBuffer',
      code: [
        '(input: unknown): boolean {\n  const { Buffer } = globalThis as unknown as { Buffer?: new () => object };\n  return Buffer !== undefined && input instanceof Buffer;\n}',
      ],
      // `Buffer` itself would be an error in a project without Node's types.
      type: [
        'typeof globalThis extends { Buffer: { isBuffer(value: unknown): value is infer T } } ? T : ',
        { global: 'Uint8Array' },
      ],
    },
    {
      text: 'v=>BigInt(v)',
      name: 'toBigInt',
      code: ['(digits: string): bigint {\n  return ', { global: 'BigInt' }, '(digits);\n}'],
    },
    {
      text: 'v=>v.toString()',
      name: 'toDigits',
      code: ['(value: bigint): string {\n  return value.toString();\n}'],
    },
  ];

/** What takes the place of a function, if it has the text of one of the adapters'. */
export function adapterCallback(value: unknown): (typeof ADAPTER_CALLBACKS)[number] | undefined {
  if (typeof value !== 'function') return undefined;
  const text = `${value}`.replace(/^\((\w+)\)/, '$1').replace(/\s/g, '');
  // The CommonJS build renames the parameter, as `v` is Valibot there.
  const plain = text.replace(/\bv[$\d]+/g, 'v');
  return ADAPTER_CALLBACKS.find((callback) => callback.text === plain);
}

/** The one release of drizzle-valibot for the betas of 1.0 that have no adapter of their own. */
const BETA_ADAPTER = 'drizzle-valibot@1.0.0-beta.14-a36c63d';

/** The adapter's file, if one that fits is installed, and else the package to install. */
function findAdapter(resolver: Resolver, places: readonly string[]) {
  const find = (name: string): string | undefined =>
    places.map((place) => resolver.resolve(name, place)).find(Boolean);
  const home = places.find((place) => resolver.resolve('drizzle-orm', place));
  const builtIn = home && resolver.resolve('drizzle-orm/valibot', home);
  const found = builtIn ?? find('drizzle-valibot');
  const version = versionOf(find('drizzle-orm'));
  const isBeta = !builtIn && version?.startsWith('1.');
  // drizzle-valibot 0.x also runs on 1.0, but turns most of its columns into `any`.
  const file = isBeta && versionOf(found)?.startsWith('0.') ? undefined : found;
  return { file, version, isBeta, wanted: isBeta ? BETA_ADAPTER : 'drizzle-valibot' };
}

/** Makes schemas of drizzle's objects with the adapter that the project has installed. */
export class Adapters {
  readonly #adapters = new Map<string, Namespace>();
  readonly #resolver: Resolver;
  readonly #names: Map<unknown, string>;

  /** `names` gets the names of the schemas that the adapters export, such as `jsonSchema`. */
  constructor(resolver: Resolver, names: Map<unknown, string>) {
    this.#resolver = resolver;
    this.#names = names;
  }

  /** `places` are the files from which to look for the adapter, the table's own first. */
  async variantsOf(
    entity: object,
    places: readonly string[],
    refinements: Record<string, (base: AnySchema) => AnySchema>,
  ): Promise<Variant[]> {
    const adapter = await this.#adapter(places);
    try {
      return VARIANTS.slice(0, marked(entity, 'IsDrizzleTable') ? 3 : 1).map((variant) => {
        const create = adapter[`create${variant.suffix}Schema`] as (...args: object[]) => AnySchema;
        return { ...variant, schema: create(readableByAdapter(entity), refinements) };
      });
    } catch (error) {
      throw new Refusal(
        `drizzle's adapter cannot read it (${error}). Upgrade the adapter, or stop exporting this.`,
      );
    }
  }

  async #adapter(places: readonly string[]): Promise<Namespace> {
    const find = (name: string): string | undefined =>
      places.map((place) => this.#resolver.resolve(name, place)).find(Boolean);
    const key = ['drizzle-orm', 'drizzle-valibot'].map(find).join(' ');
    let adapter = this.#adapters.get(key);
    if (adapter) return adapter;

    const { file, version, isBeta, wanted } = findAdapter(this.#resolver, places);
    const missing = [...(file ? [] : [wanted]), ...(find('valibot') ? [] : ['valibot'])];
    const remedy = `Install it: ${packageManagerOf(dirname(places[0] as string)).addDev} ${missing.join(' ')}`;
    if (!file) {
      const needs = isBeta
        ? `drizzle-orm ${version} needs the beta of the adapter drizzle-valibot`
        : 'this drizzle-orm needs the adapter drizzle-valibot';
      throw new Refusal(`${needs}. ${remedy}`);
    }
    const module = new ExternalModule(file);
    await module.import().catch((error) => {
      throw new Refusal(
        missing.length
          ? `drizzle's adapter needs Valibot. ${remedy}`
          : `drizzle's adapter does not load (${error}). Install versions of it and drizzle-orm that match.`,
      );
    });
    adapter = module.namespace as Namespace;
    this.#adapters.set(key, adapter);
    for (const [name, value] of Object.entries(adapter)) {
      if (isValibotSchema(value)) this.#names.set(value, name);
    }
    return adapter;
  }
}
