import type { FileScope } from '../../codegen/file-scope.ts';
import { compact } from '../../codegen/layout.ts';
import { printValue } from '../../codegen/literals.ts';
import { encodeValue } from '../../document/encode-value.ts';
import { BeliktoError } from '../../document/errors.ts';
import { anyValue } from '../../types/fields.ts';
import type { LiveItem } from '../../valibot/live.ts';
import { isPlainPattern } from '../analysis/facts.ts';
import type { Plan } from '../analysis/plan.ts';
import {
  type Code,
  call,
  identifier,
  isCode,
  isPrimitive,
  js,
  literalOf,
  member,
  printed,
  withoutTrailingGaps,
} from '../emit/code.ts';
import type { Details, RuntimeName, Target } from '../emit/emitter.ts';
import { describe } from '../emit/helpers.ts';
import { CONFIG, DATASET } from '../emit/names.ts';
import type { Program } from '../emit/program.ts';
import { failFully, failLean, type IssueForm } from './issues.ts';
import type { StandIns } from './stand-ins.ts';

function refuse(what: string): never {
  throw new BeliktoError(
    'not_convertible',
    [],
    `${what} has no standalone form. Use toModule() or compile().`,
  );
}

/** Code that has nothing but the language and the dictionary, so every value is printed. */
export class ModuleTarget implements Target {
  readonly program: Program;
  readonly lean: boolean;
  readonly #form: IssueForm;
  readonly #file: FileScope;
  readonly #standIns: StandIns;

  constructor(program: Program, file: FileScope, standIns: StandIns, form: IssueForm) {
    this.lean = form !== 'full';
    this.#form = form;
    this.program = program;
    this.#file = file;
    this.#standIns = standIns;
  }

  value(value: unknown): Code {
    if (isPrimitive(value) || isCode(value)) return js`${value}`;
    const { keyOf } = this.#standIns;
    const key = keyOf(value);
    if (key !== undefined) return this.#standIns.code(key);
    const encoder = { path: [], keyOf, notData: (_: unknown, what: string) => refuse(what) };
    const stored = encodeValue(value, [...anyValue.accepts, 'class'], encoder);
    const code = printed(
      compact(printValue(stored, { global: this.#file.global, entry: this.#standIns.source })),
    );
    return this.program.constant(code, isPlainPattern(value) ? undefined : (value as object));
  }

  text(text: unknown): Code {
    return typeof text === 'string' ? this.#standIns.text(text) : this.value(text);
  }

  callback(item: LiveItem, field: string): Code {
    return this.value(item[field]);
  }

  live(): undefined {
    return undefined;
  }

  ownRun({ item }: Plan): Code {
    if (this.#standIns.keyOf(item) !== undefined) return member(this.value(item), '~run');
    if (item.type === 'variant') refuse('A variant with so many nested options');
    if (item.type !== 'lazy') refuse(`The kind ${item.type}`);
    const body = js`return ${this.value(item.getter)}(dataset.value)["~run"](dataset, config);`;
    return this.program.declare('run', [DATASET, CONFIG], body);
  }

  runtime(name: RuntimeName): Code {
    this.#file.helpers.add(name);
    return identifier(name);
  }

  raise({ item }: Plan, label: string, details: Details = {}, dataset: Code = DATASET): Code {
    const expected = details.expected ?? (item.expects ? this.text(item.expects) : undefined);
    const message = item.message === undefined ? undefined : this.value(item.message);
    if (this.lean) {
      const isTyped = this.#form === 'typed' && item.kind === 'schema';
      const source = isTyped ? { kind: js`${item.kind}`, type: js`${item.type}` } : {};
      const members = { ...source, message, path: details.path, issues: details.issues };
      return this.#raiseLean(js`${dataset}, ${label}`, { ...details, expected }, members);
    }
    // Valibot's own functions cannot be printed.
    const isPrintable =
      typeof item.requirement !== 'function' ||
      this.#standIns.keyOf(item.requirement) !== undefined;
    const requirement =
      'requirement' in item && isPrintable ? this.value(item.requirement) : undefined;
    const members = literalOf({ ...details, expected, requirement, message });
    return js`${this.program.helper(failFully)}(${dataset}, config, ${item.kind}, ${item.type}, ${label}, ${members})`;
  }

  #raiseLean(
    first: Code,
    { input, expected, received }: Details,
    members: Readonly<Record<string, Code | undefined>>,
  ): Code {
    const described = input && js`"" + ${this.program.helper(describe)}(${input})`;
    const rest = [
      expected,
      received ?? described,
      Object.values(members).some(Boolean) ? literalOf(members) : undefined,
    ];
    return call(this.program.helper(failLean), first, ...withoutTrailingGaps(rest));
  }
}
