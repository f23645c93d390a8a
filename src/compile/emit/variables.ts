import { type Code, js, list, NOTHING, someVariable } from './code.ts';

// Rules ask for code that a later one may fold away, and `noUnusedLocals` would refuse what is left.

/** Whether some code refers to a variable. */
export function uses(code: Code | readonly Code[], variable: Code): boolean {
  return someVariable([code].flat(), (name) => name === variable.text);
}

/** Statements after `const variable = value`, which is left out if they do not use it. */
export function withConstant(variable: Code, value: Code, statements: Code): Code {
  const declaration = uses(statements, variable) ? js`const ${variable} = ${value};` : NOTHING;
  return js`${[declaration, statements]}`;
}

export function parameterList(parameters: readonly Code[]): Code {
  return list(parameters.map((name) => js`${name}: any`));
}
