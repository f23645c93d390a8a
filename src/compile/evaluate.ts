import { forwardedPath } from '../runtime/check-fields.ts';
import { readForm, readFormAs, restoreIndexes } from '../runtime/coerce-form.ts';
import { readJson, readJsonAs } from '../runtime/coerce-json.ts';
import { readParameters } from '../runtime/coerce-parameters.ts';
import { addNearestIssues, mergeOutputs } from '../runtime/combinators.ts';
import { formatTests } from '../runtime/formats.ts';
import { canonicalJson } from '../runtime/items.ts';
import { setEntry } from '../runtime/json-object.ts';
import { isDecimalMultiple } from '../runtime/numbers.ts';
import { hasKey } from '../runtime/parts.ts';
import type { LiveItem } from '../valibot/live.ts';
import { isPlainPattern } from './analysis/facts.ts';
import type { Plan } from './analysis/plan.ts';
import {
  type Code,
  call,
  isPrimitive,
  js,
  member,
  print,
  withoutTrailingGaps,
} from './emit/code.ts';
import type { Details, Emitter, RuntimeName, Target } from './emit/emitter.ts';
import { CONFIG, DATASET } from './emit/names.ts';
import { Program } from './emit/program.ts';
import { Generator } from './generator.ts';
import { issueRaiser, issueSourceOf } from './live-issues.ts';
import * as ruleHelpers from './rule-helpers.ts';

const RUNTIME: Record<RuntimeName, unknown> = {
  ...formatTests,
  addNearestIssues,
  canonicalJson,
  hasKey,
  isDecimalMultiple,
  mergeOutputs,
  readForm,
  readFormAs,
  readJson,
  readJsonAs,
  readParameters,
  restoreIndexes,
  setEntry,
  forwardedPath,
  ...ruleHelpers,
};

/** Code that runs beside Valibot. It is handed every object that it needs, so none is printed. */
class LiveTarget implements Target {
  readonly program = new Program({ isPrinted: false });
  readonly lean = false;
  readonly values: unknown[] = [];
  readonly #indexes = new Map<unknown, number>();

  value(value: unknown): Code {
    if (isPrimitive(value)) return js`${value}`;
    // Equal patterns share a constant, so that equal guards can share a function.
    const key = isPlainPattern(value) ? `${value}` : value;
    if (!this.#indexes.has(key)) this.#indexes.set(key, this.values.push(value) - 1);
    return this.program.constant(js`values[${this.#indexes.get(key)}]`);
  }

  text(text: unknown): Code {
    return this.value(text);
  }

  callback(item: LiveItem, field: string): Code {
    return member(this.value(item), field);
  }

  live({ item }: Plan): Code {
    return this.value(item);
  }

  ownRun(plan: Plan): Code {
    return member(this.live(plan), '~run');
  }

  runtime(name: RuntimeName): Code {
    return this.value(RUNTIME[name]);
  }

  raise({ item }: Plan, label: string, details: Details = {}, dataset: Code = DATASET): Code {
    const { input = js`${dataset}.value`, expected, received, path, issues } = details;
    const source = this.value(issueSourceOf(item, label));
    const rest = withoutTrailingGaps([expected, received, path, issues]);
    return call(this.value(issueRaiser()), source, dataset, CONFIG, input, ...rest);
  }
}

/** Generates an expression and evaluates it. Throws where the runtime forbids that. */
export function evaluate(write: (emit: Emitter) => Code): unknown {
  const target = new LiveTarget();
  const result = write(new Generator(target));
  const { constants, functions } = target.program.finish();
  const source = print(
    js`${[js`"use strict";`, ...constants, ...functions, js`return ${result};`]}`,
    false,
  );
  return new Function('values', source)(target.values);
}
