import { type Code, js, list, NOTHING, variablesOf } from './code.ts';

// Rules ask for code that a later one may fold away, and `noUnusedLocals` would refuse what is left.

/** Whether some code refers to a variable. */
export function uses(code: Code | readonly Code[], variable: Code): boolean {
  return variablesOf([code].flat()).has(variable.text);
}

/** Statements after `const variable = value`, which is left out if they do not use it. */
export function withConstant(variable: Code, value: Code, statements: Code): Code {
  const declaration = uses(statements, variable) ? js`const ${variable} = ${value};` : NOTHING;
  return js`${[declaration, statements]}`;
}

/** A list of parameters. Those that a given body does not use are marked with `_`. */
export function parameterList(parameters: readonly Code[], body?: Code): Code {
  const used = body && variablesOf([body]);
  return list(
    parameters.map((name) => (!used || used.has(name.text) ? js`${name}: any` : js`_${name}: any`)),
  );
}
