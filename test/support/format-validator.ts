import Ajv from 'ajv';
import { serializedSchemaJson } from '../../src/index.ts';

/** Whether Ajv, in its strict mode, finds that some JSON follows `serializedSchemaJson`. */
export const matchesFormat = new Ajv({ strict: true }).compile(serializedSchemaJson);
