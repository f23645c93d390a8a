import {
  COERCION_ROWS,
  JSON_SCHEMA_ROWS,
  type RowData,
  type SignatureRow,
} from '../types/row-data.ts';
import { type BuilderSet, forCoercion, forJsonSchema } from './own-builders.ts';

/** A builder of ours brings a loader the rows of its kinds, so that other loaders do without them. */
export interface BuilderWithRows {
  readonly rows?: RowData<SignatureRow>;
}

function withRows(builders: BuilderSet, rows: RowData<SignatureRow>): BuilderSet {
  return Object.fromEntries(
    Object.entries(builders).map(([name, builder]) => [
      name,
      Object.assign((...args: never[]) => builder(...args), { rows }),
    ]),
  );
}

/** What a loader needs, beside Valibot's builders, for the documents that `coerce` returns. */
export const coercionBuilders: BuilderSet = /* @__PURE__ */ withRows(forCoercion, COERCION_ROWS);

/** What a loader needs, beside Valibot's builders, for the documents that `fromJsonSchema` returns. */
export const jsonSchemaBuilders: BuilderSet = /* @__PURE__ */ withRows(
  forJsonSchema,
  JSON_SCHEMA_ROWS,
);
