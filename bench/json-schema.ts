import { Ajv } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import Ajv04 from 'ajv-draft-04';
import { Validator } from 'ata-validator';
import * as v from 'valibot';
import { compile } from '../src/compile/index.ts';
import { fromJsonSchema, toValibot } from '../src/index.ts';
import type { Sample } from './corpus.ts';
import { geometricMean, onEach, race } from './measure.ts';
import { assertAgrees, printTable, times } from './report.ts';

type Validate = (value: unknown) => boolean;

/** Ajv without its check against the meta-schema, which would only slow its start. */
function createAjv({ $schema = '' }: Sample['schema']): Pick<Ajv, 'compile' | 'removeSchema'> {
  const options = { strict: false, validateFormats: false, validateSchema: false };
  if ($schema.includes('2020-12')) return new Ajv2020(options);
  if ($schema.includes('2019-09')) return new Ajv2019(options);
  return $schema.includes('draft-04') ? new Ajv04.default(options) : new Ajv(options);
}

const importSchema = ({ schema }: Sample) => fromJsonSchema(schema, { formats: 'ignore' });

const PEERS: Record<string, (sample: Sample) => Validate> = {
  Ajv: ({ schema }) => createAjv(schema).compile(schema),
  'ata-validator': ({ schema }) => {
    const validator = new Validator(schema, { assertFormat: false, useDefaults: false });
    // Its first call compiles the schema, and replaces the method.
    validator.isValidObject(null);
    return validator.isValidObject.bind(validator);
  },
};

function agrees(validate: Validate, { valid, invalid }: Sample): boolean {
  return valid.every((value) => validate(value)) && !invalid.some((value) => validate(value));
}

/** A peer that cannot load a schema, or gets a verdict wrong, is left out for that schema. */
function peersFor(sample: Sample): [name: string, validate: Validate][] {
  return Object.entries(PEERS).flatMap(([name, load]): [string, Validate][] => {
    try {
      const validate = load(structuredClone(sample));
      if (agrees(validate, sample)) return [[name, validate]];
      console.error(`${name} is left out for ${sample.name}: a verdict differs.`);
    } catch (error) {
      console.error(`${name} is left out for ${sample.name}: ${error}`);
    }
    return [];
  });
}

/** A ratio below this is a loss, and not the noise of a run. */
const LOSS = 0.9;

/** Prints the ratios of each schema, and then a line for each column. */
function printRatios(
  title: string,
  header: readonly string[],
  samples: readonly Sample[],
  ratios: (number | undefined)[][],
): void {
  const rows = samples.map(({ name }, index) => [name, ...(ratios[index] ?? []).map(times)]);
  printTable(title, ['Schema', ...header], rows);
  const summaries = header.flatMap((peer, column) => {
    const known = ratios.flatMap((row) => row[column] ?? []);
    const losses = `${known.filter((ratio) => ratio < LOSS).length} of ${known.length}`;
    return known.length
      ? [[peer, times(geometricMean(known)), losses, times(Math.min(...known))]]
      : [];
  });
  printTable(
    `${title}, in all`,
    ['Column', 'Geometric mean', `Below ${LOSS}x`, 'At worst'],
    summaries,
  );
}

/** The speed of a compiled `is`, over each peer's. */
export function benchVerdicts(title: string, samples: readonly Sample[]): void {
  const ratios = samples.map((sample) => {
    const { is } = compile(importSchema(sample));
    assertAgrees(agrees(is, sample), `is() for ${sample.name}`);
    const validators = [['belikto', is] as const, ...peersFor(sample)];
    return [sample.valid, sample.invalid].flatMap((values) => {
      const tasks = validators.map(([name, validate]) => [name, onEach(validate, values)]);
      const time: Record<string, number> = values.length ? race(Object.fromEntries(tasks), 7) : {};
      return Object.keys(PEERS).map((peer) => time[peer] && time[peer] / (time.belikto as number));
    });
  });
  const header = ['valid', 'invalid'].flatMap((kind) =>
    Object.keys(PEERS).map((peer) => `${peer}, ${kind}`),
  );
  printRatios(`Speed of is() over each peer's: ${title}`, header, samples, ratios);
}

/** The speed from a parsed JSON Schema to the verdict on one value, over Ajv's. */
export function benchFirstVerdicts(title: string, samples: readonly Sample[]): void {
  const ratios = samples.map((sample) => {
    const [value] = sample.valid;
    if (!peersFor(sample).some(([name]) => name === 'Ajv')) return [];
    const ajv = createAjv(sample.schema);
    const tasks = {
      plain: () => v.is(toValibot(importSchema(sample)), value),
      compiled: () => compile(importSchema(sample)).is(value),
      ajv: () => {
        const verdict = ajv.compile(sample.schema)(value);
        ajv.removeSchema(sample.schema);
        return verdict;
      },
    };
    assertAgrees(tasks.plain() === tasks.ajv(), `The first verdict for ${sample.name}`);
    // Ajv takes a good part of a second to compile a large schema.
    const time = race(tasks, 10, { warmUp: 2, counted: 3 });
    return [time.ajv / time.plain, time.ajv / time.compiled];
  });
  printRatios(
    `Speed to the first verdict over Ajv's: ${title}`,
    ['toValibot', 'compile'],
    samples,
    ratios,
  );
}
