import { constrain } from '../../types/mapping/constrain.ts';
import {
  hasOnlyKeywords,
  type JsonSchema,
  KEYWORDS_BY_TYPE,
  nullable,
} from '../../types/mapping/json-schema.ts';
import type { Shape } from '../../types/mapping/shape.ts';
import { withoutNull } from '../../types/optionals.ts';
import { kindOf } from '../../types/table.ts';
import type { Step } from './step.ts';

/** Whether some keywords evidently pass `null`. */
function passNull({ not, ...others }: JsonSchema): boolean {
  const ofOtherTypes = [
    ...Object.values(KEYWORDS_BY_TYPE).flat(),
    ...Object.keys(others).filter((keyword) => keyword.startsWith('format')),
  ];
  const excluded = not && ('const' in not ? [not.const] : not.enum);
  return hasOnlyKeywords(others, ofOtherTypes) && (!not || excluded?.includes(null) === false);
}

/**
 * Writes a check that `null` also reaches, as in `pipe(nullable(number()), minValue(0))`. Valibot
 * takes `null` for 0 or for the text "null", so its verdict is found by running the check.
 * Gives nothing if `null` does not get here, or makes the check throw.
 */
export function checkNullable(
  step: Step,
  shape: Shape,
  keywordsFor: (shape: Shape) => JsonSchema | undefined,
): Shape | undefined {
  const { on, own } = kindOf(step.node);
  if (!on || own || !shape.types?.includes('null')) return undefined;
  const takesNull = step.passes(null);
  if (takesNull === undefined) return undefined;
  const keywords = keywordsFor({ ...shape, types: shape.types.filter((type) => type !== 'null') });
  if (!keywords) return shape;
  const { json, types } = takesNull ? shape : withoutNull(shape);
  const added = !takesNull || passNull(keywords) ? keywords : nullable(keywords);
  return { ...shape, types, values: undefined, json: constrain(json, added) };
}
