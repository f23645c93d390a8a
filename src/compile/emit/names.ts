import { ANY_TYPE } from '../analysis/value-types.ts';
import { type Code, js } from './code.ts';
import type { Subject } from './emitter.ts';

// The variables that rules share. Guards take `value`; parsers keep theirs in `input`.
export const VALUE: Code = /* @__PURE__ */ js`value`;
export const INPUT: Code = /* @__PURE__ */ js`input`;
export const ITEM: Code = /* @__PURE__ */ js`item`;
export const KEY: Code = /* @__PURE__ */ js`key`;
export const DATASET: Code = /* @__PURE__ */ js`dataset`;
export const CONFIG: Code = /* @__PURE__ */ js`config`;
export const OUTPUT: Code = /* @__PURE__ */ js`output`;
export const CURRENT: Code = /* @__PURE__ */ js`dataset.value`;

export function subject(code: Code, types: number = ANY_TYPE): Subject {
  return { code, types };
}
