import { type Code, js, onlyTypes } from '../emit/code.ts';

/** Makes what a module exports for one schema. Its type fits Standard Schema without importing it. */
export function validatorMaker(lean: boolean): () => Code {
  const result = onlyTypes(js`: { value: Output; issues?: undefined } | { issues: Issue[] }`);
  const types = onlyTypes(js`, types: undefined as { input: Input; output: Output } | undefined`);
  return () => js`function validator${onlyTypes(js`<Input, Output>`)}(is: any, run: any) {
    const validate = (value${onlyTypes(js`: unknown`)})${result} => run({ typed: true, value }${lean ? [] : js`, {}`});
    return {
      is: is${onlyTypes(js` as (value: unknown) => value is Input`)},
      validate,
      "~standard": { version: 1${onlyTypes(js` as const`)}, vendor: "belikto", validate${types} },
    };
  }`;
}

export const ISSUE_TYPE: Code = /* @__PURE__ */ onlyTypes(
  js`type Issue = { message: string; path?: { key: any }[]; issues?: Issue[] };`,
);
