import type { Plan } from '../analysis/plan.ts';
import { type Code, call, js } from './code.ts';
import type { Emitter } from './emitter.ts';

/** An expression for the list of values that a coercion tries its schema on. */
export function readingsOf({ type, args }: Plan, input: Code, { target }: Emitter): Code {
  if (type === 'coerce_parameters') {
    const settings = [args.from, args.layouts].map((setting) => target.value(setting));
    return js`[${call(target.runtime('readParameters'), input, ...settings)}]`;
  }
  const read = target.runtime(type === 'coerce_json' ? 'readJson' : 'readForm');
  const lists = args.groups ? [args.to, args.groups] : [args.to];
  return call(read, input, ...lists.map((list) => target.value(list)));
}
