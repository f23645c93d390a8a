import { type Code, DECLARED, FLAGS, flagsOf, isCode, js, list, NOTHING } from './code.ts';

// Rules ask for code that a later one may fold away, and `noUnusedLocals` would refuse what is left.

/** The variables and functions that some code refers to. A user's text or key is none. */
export function variablesOf(codes: readonly Code[]): Set<string> {
  const variables = new Set<string>();
  const lists: (readonly unknown[])[] = [codes];
  for (const parts of lists) {
    for (const part of parts) {
      if (isCode(part)) for (const name of part.variables) variables.add(name);
      const inner = isCode(part) ? part.parts : part;
      if (Array.isArray(inner) && inner.length) lists.push(inner);
    }
  }
  return variables;
}

/** Whether some code refers to a variable. */
export function uses(code: Code | readonly Code[], { text: name }: Code): boolean {
  const codes = isCode(code) ? [code] : code;
  const flag = FLAGS.get(name);
  return flag ? (flagsOf(codes) & flag) !== 0 : variablesOf(codes).has(name);
}

/** Whether some code refers to an `identifier`, such as a nested guard or a pattern. */
export function usesDeclaration(code: Code): boolean {
  return (code.flags & DECLARED) !== 0;
}

/** Statements after `const variable = value`, which is left out if they do not use it. */
export function withConstant(variable: Code, value: Code, statements: Code): Code {
  const declaration = uses(statements, variable) ? js`const ${variable} = ${value};` : NOTHING;
  return js`${[declaration, statements]}`;
}

export function parameterList(parameters: readonly Code[]): Code {
  return list(parameters.map((name) => js`${name}: any`));
}
