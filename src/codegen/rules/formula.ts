import { constant, Level, type Source, ternary, within } from './source.ts';

/**
 * The values that fields can still have at a point in the code, where a test has narrowed them.
 * This spares repeated guards, and TypeScript refuses a test whose answer it already knows.
 */
export type Facts = ReadonlyMap<string, ReadonlySet<unknown>>;

/** A printed condition, or its answer if that is known, and what holds after it. */
export interface Outcome {
  readonly code: Source | boolean;
  readonly ifTrue: Facts;
  readonly ifFalse: Facts;
}

/** A condition of two-valued logic, which prints itself or, with `wanted` false, its opposite. */
export type Formula = (facts: Facts, wanted: boolean) => Outcome;

function plain(code: Source | boolean, facts: Facts): Outcome {
  return { code, ifTrue: facts, ifFalse: facts };
}

export const ALWAYS: Formula = (facts, wanted) => plain(wanted, facts);
export const NEVER: Formula = (facts, wanted) => plain(!wanted, facts);

export function sourceOf({ code }: Outcome): Source {
  return typeof code === 'boolean' ? constant(code) : code;
}

export function test(print: (facts: Facts, wanted: boolean) => Source): Formula {
  return (facts, wanted) => plain(print(facts, wanted), facts);
}

export function not(formula: Formula): Formula {
  return (facts, wanted) => formula(facts, !wanted);
}

/** The formula if `verdict` is true, and else its opposite. */
export function equalTo(verdict: boolean, formula: Formula): Formula {
  return verdict ? formula : not(formula);
}

/** What holds where several ways through the code meet. */
function join(ways: readonly Facts[]): Facts {
  const joined = new Map<string, ReadonlySet<unknown>>();
  for (const key of ways[0]?.keys() ?? []) {
    if (!ways.every((facts) => facts.has(key))) continue;
    joined.set(key, new Set(ways.flatMap((facts) => [...(facts.get(key) ?? [])])));
  }
  return joined;
}

export function all(formulas: readonly Formula[]): Formula {
  const open = formulas.filter((formula) => formula !== ALWAYS);
  if (open.length < 2) return open[0] ?? ALWAYS;
  // The opposite is an `||` of opposites, so either way evaluation goes on while parts give `wanted`.
  return (facts, wanted) => {
    const parts: Source[] = [];
    const exits: Facts[] = [];
    let current = facts;
    for (const formula of open) {
      const { code, ifTrue, ifFalse } = formula(current, wanted);
      if (code === wanted) continue;
      if (typeof code === 'boolean') return plain(code, facts);
      parts.push(code);
      exits.push(wanted ? ifFalse : ifTrue);
      current = wanted ? ifTrue : ifFalse;
    }
    if (!parts.length) return plain(wanted, facts);
    const code = parts.length > 1 ? chain(parts, wanted ? '&&' : '||') : (parts[0] as Source);
    const [ifTrue, ifFalse] = wanted ? [current, join(exits)] : [join(exits), current];
    return { code, ifTrue, ifFalse };
  };
}

function chain(parts: readonly Source[], operator: '&&' | '||'): Source {
  const level = operator === '&&' ? Level.and : Level.or;
  const lines = parts.flatMap((part, index) => {
    const own = part.level === level && part.lines ? part.lines : [within(Level.equality, part)];
    return index < parts.length - 1 ? own.with(-1, `${own.at(-1)} ${operator}`) : own;
  });
  return { text: lines.join(' '), level, lines };
}

export function any(formulas: readonly Formula[]): Formula {
  return not(all(formulas.map(not)));
}

/** `condition ? yes : no`, as `&&` or `||` where a branch is constant. Each is printed once. */
export function branch(condition: Formula, yes: Formula, no: Formula): Formula {
  if (no === NEVER) return all([condition, yes]);
  if (no === ALWAYS) return any([not(condition), yes]);
  if (yes === NEVER) return all([not(condition), no]);
  if (yes === ALWAYS) return any([condition, no]);
  return (facts, wanted) => {
    const asked = condition(facts, true);
    if (typeof asked.code === 'boolean') return (asked.code ? yes : no)(facts, wanted);
    const [first, second] = [yes(asked.ifTrue, wanted), no(asked.ifFalse, wanted)];
    return {
      code: ternary(asked.code, sourceOf(first), sourceOf(second)),
      ifTrue: join([first.ifTrue, second.ifTrue]),
      ifFalse: join([first.ifFalse, second.ifFalse]),
    };
  };
}

/** A field as facts know it. */
export interface Subject {
  readonly key: string;
  /** One member for each value that the rule can tell apart. */
  readonly values: ReadonlySet<unknown>;
}

/** A test of whether a field has one value. It is left out where the facts decide it. */
export function isValue(
  { key, values }: Subject,
  value: unknown,
  print: (wanted: boolean, facts: Facts) => Source,
): Formula {
  return (facts, wanted) => {
    const possible = facts.get(key) ?? values;
    if (!possible.has(value)) return plain(!wanted, facts);
    if (possible.size === 1) return plain(wanted, facts);
    const others = new Set(possible);
    others.delete(value);
    const yes = new Map(facts).set(key, new Set([value]));
    const no = new Map(facts).set(key, others);
    return { code: print(wanted, facts), ifTrue: wanted ? yes : no, ifFalse: wanted ? no : yes };
  };
}
