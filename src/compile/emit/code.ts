import { isPlainKey, printString } from '../../codegen/literals.ts';

/** Around text that only TypeScript gets. No literal holds these: printers escape all controls. */
const TYPE_START = '\x0e';
const TYPE_END = '\x0f';

/** The variables that rules ask about all the time, each with a flag. Declared names share one. */
export const FLAGS: ReadonlyMap<string, number> = /* @__PURE__ */ new Map([
  ['value', 1],
  ['item', 2],
  ['key', 4],
  ['input', 8],
  ['output', 16],
]);
export const DECLARED: number = 32;

export function flagsOf(parts: readonly Part[]): number {
  let flags = 0;
  for (const part of parts) {
    if (part instanceof Code) flags |= part.flags;
    else if (Array.isArray(part)) flags |= flagsOf(part);
  }
  return flags;
}

/** A piece of source. Only this module makes one, so no text gets into it unescaped. */
class Code {
  readonly #text: string;
  /** What it is made of. */
  readonly parts: readonly Part[];
  /** The variables and functions that it refers to outside of its parts. */
  readonly variables: readonly string[];
  /** The flags of all that it refers to, also in its parts. */
  readonly flags: number;
  /** The opposite condition, if that has a shorter form than a `!` in front. */
  opposite: Code | undefined;
  /** Its parts are conditions that must all hold. */
  isConjunction = false;

  constructor(
    text: string,
    parts: readonly Part[] = [],
    variables: readonly string[] = [],
    flags = 0,
  ) {
    this.#text = text;
    this.parts = parts;
    this.variables = variables;
    this.flags = flags | flagsOf(parts);
  }

  get text(): string {
    return this.#text;
  }
}

export type { Code };

export type Primitive = string | number | bigint | boolean | null | undefined;

/** What a template takes: code as it is, a list as lines, and a primitive as a literal. */
type Part = Code | readonly Code[] | Primitive;

export const NOTHING: Code = /* @__PURE__ */ new Code('');
export const TRUE: Code = /* @__PURE__ */ new Code('true');
export const FALSE: Code = /* @__PURE__ */ new Code('false');

export function isCode(value: unknown): value is Code {
  return value instanceof Code;
}

export function isPrimitive(value: unknown): value is Primitive {
  return typeof value !== 'symbol' && Object(value) !== value;
}

function join(codes: readonly Code[], separator: string): string {
  let joined = '';
  for (const { text } of codes) if (text) joined = joined ? joined + separator + text : text;
  return joined;
}

function textOf(part: Part): string {
  if (part instanceof Code) return part.text;
  if (Array.isArray(part)) return join(part, '\n');
  if (typeof part === 'string') return printString(part);
  if (typeof part === 'bigint') return `${part}n`;
  if (!isPrimitive(part)) throw new TypeError('Only code and primitives go into code.');
  return Object.is(part, -0) ? '-0' : `${part}`;
}

/** The fixed text of a template, which is the compiler's own. */
interface Template {
  readonly fragments: readonly string[];
  readonly variables: readonly string[];
  readonly flags: number;
}

/** A string, a property, a name before a colon or, as the group, any other name. */
const WORD = /"[^"]*"|'[^']*'|(?<!\.)\.\w+|\w+\??:|([A-Za-z_]\w*)/g;

const templates = /* @__PURE__ */ new WeakMap<TemplateStringsArray, Template>();

function readTemplate({ raw }: TemplateStringsArray): Template {
  const variables = [...raw.join(' ').matchAll(WORD)].flatMap(([, name]) => name ?? []);
  return {
    fragments: raw.map((fragment) =>
      fragment.replace(/\n +/g, '\n').replace(/\??: any\b/g, `${TYPE_START}$&${TYPE_END}`),
    ),
    variables,
    flags: variables.reduce((all, name) => all | (FLAGS.get(name) ?? 0), 0),
  };
}

/** Builds code. In the template's own text, `: any` and `?: any` are written for TypeScript only. */
export function js(strings: TemplateStringsArray, ...parts: Part[]): Code {
  let template = templates.get(strings);
  if (!template) {
    template = readTemplate(strings);
    templates.set(strings, template);
  }
  const { fragments, variables, flags } = template;
  let text = fragments[0] as string;
  for (let index = 0; index < parts.length; index++)
    text += textOf(parts[index]) + fragments[index + 1];
  return new Code(text, parts, variables, flags);
}

/** Takes what a printer of src/codegen has escaped already, with the code that it was given. */
export function printed(text: string, parts: readonly Code[] = []): Code {
  return new Code(text, parts);
}

function propertyName(name: string): Code {
  if (!isPlainKey(name)) throw new TypeError(`${printString(name)} is not an identifier.`);
  return new Code(name);
}

/** A reference to a variable or a function. */
export function identifier(name: string): Code {
  return new Code(propertyName(name).text, [], [name], FLAGS.get(name) ?? DECLARED);
}

export function member(object: Code, key: string): Code {
  return isPlainKey(key) ? js`${object}.${propertyName(key)}` : js`${object}[${key}]`;
}

/** Code that is left out of JavaScript. */
export function onlyTypes(code: Code): Code {
  return new Code(TYPE_START + print(code, true) + TYPE_END, [code]);
}

/** Keeps TypeScript from narrowing a variable, after which it would refuse the next test of it. */
export function unnarrowed(value: Code): Code {
  return new Code(`${TYPE_START}(${TYPE_END}${value.text}${TYPE_START} as any)${TYPE_END}`, [
    value,
  ]);
}

export function list(codes: readonly Code[]): Code {
  return new Code(join(codes, ', '), codes);
}

/** Arguments of which some may be left out. Those before a given one become `undefined`. */
export function withoutTrailingGaps(args: readonly (Code | undefined)[]): Code[] {
  return args.slice(0, args.findLastIndex(Boolean) + 1).map((code) => code ?? js`undefined`);
}

/** An object literal of the members that have a value. */
export function literalOf(members: Readonly<Record<string, Code | undefined>>): Code {
  const present = Object.entries(members).flatMap(([name, value]) =>
    value ? js`${propertyName(name)}: ${value}` : [],
  );
  return present.length ? js`{ ${list(present)} }` : js`{}`;
}

export function truth(value: boolean): Code {
  return value ? TRUE : FALSE;
}

function withOpposite(text: string, oppositeText: string, parts: readonly Part[]): Code {
  const code = new Code(text, parts);
  const opposite = new Code(oppositeText, parts);
  code.opposite = opposite;
  opposite.opposite = code;
  return code;
}

export function not(condition: Code): Code {
  if (condition === TRUE || condition === FALSE) return truth(condition === FALSE);
  return condition.opposite ?? withOpposite(`!(${condition.text})`, condition.text, [condition]);
}

export function equals(left: Part, right: Part): Code {
  const one = textOf(left);
  const other = textOf(right);
  return withOpposite(`${one} === ${other}`, `${one} !== ${other}`, [left, right]);
}

/** A call as a condition, which needs no brackets to be negated. */
export function call(callee: Code, ...args: Code[]): Code {
  const text = `${callee.text}(${join(args, ', ')})`;
  return withOpposite(text, `!${text}`, [callee, args]);
}

/** A call or a property as a condition that is sure to be a boolean. */
export function truthy(value: Code): Code {
  return withOpposite(`!!${value.text}`, `!${value.text}`, [value]);
}

export function and(...conditions: Code[]): Code {
  if (conditions.includes(FALSE)) return FALSE;
  const open = conditions.filter((condition) => condition !== TRUE);
  if (open.length < 2) return open[0] ?? TRUE;
  const code = new Code(join(open, ' && '), open);
  code.isConjunction = true;
  return code;
}

/** What follows a condition that always holds is dropped; what precedes it may call a callback. */
export function or(...conditions: Code[]): Code {
  const end = conditions.indexOf(TRUE) + 1 || conditions.length;
  const open = conditions.slice(0, end).filter((condition) => condition !== FALSE);
  if (open.length < 2) return open[0] ?? FALSE;
  const text = `(${join(open, ' || ')})`;
  return withOpposite(text, `!${text}`, open);
}

export function choose(condition: Code, yes: Code, no: Code): Code {
  if (condition === TRUE || condition === FALSE) return condition === TRUE ? yes : no;
  return js`(${condition} ? ${yes} : ${no})`;
}

/** Statements as the body of a loop or a branch, in braces if they need them. */
export function block(statements: Code): Code {
  const needsBraces = /\n|^(if|const|let) |^$/.test(statements.text);
  return needsBraces ? new Code(`{\n${statements.text}\n}`, [statements]) : statements;
}

/** An `if` statement, or just the branch that is sure to run. */
export function when(condition: Code, yes: Code, no: Code = NOTHING): Code {
  if (condition === TRUE || condition === FALSE) return condition === TRUE ? yes : no;
  if (!yes.text) return no.text ? when(not(condition), no) : NOTHING;
  const first = js`if (${condition}) ${block(yes)}`;
  return no.text ? js`${[first, js`else ${block(no)}`]}` : first;
}

/** The source, with or without types. */
export function print(code: Code, typescript: boolean): string {
  const types = typescript ? `[${TYPE_START}${TYPE_END}]` : `${TYPE_START}.*?${TYPE_END}`;
  return code.text.replace(new RegExp(types, 'gs'), '');
}
