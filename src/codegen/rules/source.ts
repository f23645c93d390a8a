/** How tightly the outermost operator of some code binds. */
export const Level = {
  choice: 0,
  or: 1,
  and: 2,
  equality: 3,
  relation: 4,
  sum: 5,
  product: 6,
  unary: 7,
  primary: 8,
} as const;

/** A JavaScript expression. */
export interface Source {
  readonly text: string;
  readonly level: number;
  /** TypeScript may give it a literal type, and then refuses to compare it with another. */
  readonly isNarrow?: boolean | undefined;
  /** It cannot be null here, and TypeScript refuses `??` after it. */
  readonly isPresent?: boolean | undefined;
  /** The same text in pieces, between which a line may break. */
  readonly lines?: readonly string[] | undefined;
}

export function primary(text: string): Source {
  return { text, level: Level.primary };
}

/** The text, in brackets if it binds less tightly than `level`. */
export function within(level: number, source: Source): string {
  return source.level < level ? `(${source.text})` : source.text;
}

export function binary(left: Source, operator: string, right: Source, level: number): Source {
  // `a === b === c` and `a < b === c` are valid, but hard to read.
  const tight = level <= Level.relation ? Level.sum : level;
  const text = `${within(tight, left)} ${operator} ${within(Math.max(tight, level + 1), right)}`;
  return { text, level };
}

export function member(object: Source, access: string): Source {
  return primary(within(Level.primary, object) + access);
}

export function invoke(callee: string, ...args: Source[]): Source {
  return primary(`${callee}(${args.map(({ text }) => text).join(', ')})`);
}

export function array(items: readonly Source[]): Source {
  return primary(`[${items.map(({ text }) => text).join(', ')}]`);
}

export function negated(source: Source): Source {
  return { text: `!${within(Level.unary, source)}`, level: Level.unary };
}

export function ternary(condition: Source, yes: Source, no: Source): Source {
  const lines = [within(Level.or, condition), `? ${within(Level.or, yes)}`, `: ${no.text}`];
  const isPresent = yes.isPresent && no.isPresent;
  return { text: lines.join(' '), level: Level.choice, isNarrow: true, isPresent, lines };
}

export function constant(value: boolean | null): Source {
  return { ...primary(`${value}`), isNarrow: true };
}
