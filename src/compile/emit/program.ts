import { type Code, identifier, js, list, NOTHING } from './code.ts';
import { parameterList, uses, variablesOf } from './variables.ts';

/** A function that generated code shares. It is declared under its own name, where it is used. */
export type Helper = (program: Program) => Code;

/** The declarations that some code needs, each list in the order in which it was made. */
export interface Declarations {
  readonly constants: Code[];
  readonly functions: Code[];
  /** All that the code and these declarations refer to. */
  readonly variables: ReadonlySet<string>;
}

/** The declarations of one piece of generated code. Equal ones are made once. */
export class Program {
  readonly #constants = new Map<string, Code>();
  readonly #functions = new Map<string, Code>();
  readonly #helpers = new Map<Helper, Code>();
  readonly #names = new Map<string | object, Code>();
  readonly #counts = new Map<string, number>();
  readonly #postponed: (() => void)[] = [];
  /** The code goes into a user's project, so it has to be short and to pass its linters. */
  readonly isPrinted: boolean;

  constructor({ isPrinted }: { isPrinted: boolean }) {
    this.isPrinted = isPrinted;
  }

  /** Names a value that is made once, when the code is loaded. Without an owner, equal ones are shared. */
  constant(value: Code, owner?: object): Code {
    return this.#once(owner ?? value.text, 'constant', (name) => {
      this.#constants.set(name.text, js`const ${name}: any = ${value};`);
    });
  }

  declare(prefix: string, parameters: readonly Code[], body: Code): Code {
    return this.#once(`${list(parameters).text}\n${body.text}`, prefix, (name) => {
      this.#define(name, parameters, NOTHING, body);
    });
  }

  /** Names a function before its body is made, so that it can be recursive. */
  postpone(key: string, prefix: string, parameters: readonly Code[], write: () => Code): Code {
    return this.#once(`\n${prefix} ${key}`, prefix, (name) => {
      // TypeScript cannot infer what a recursive function returns.
      this.#postponed.push(() => this.#define(name, parameters, js`: any`, write()));
    });
  }

  helper(helper: Helper): Code {
    let name = this.#helpers.get(helper);
    if (!name) {
      const declaration = helper(this);
      name = identifier(/^function (\w+)/.exec(declaration.text)?.[1] as string);
      this.#helpers.set(helper, name);
      this.#functions.set(name.text, declaration);
    }
    return name;
  }

  /** All declarations, once no more will be asked for. */
  finish(): { constants: Code[]; functions: Code[] } {
    for (const define of this.#postponed) define();
    return { constants: [...this.#constants.values()], functions: [...this.#functions.values()] };
  }

  /** As `finish`, with only the declarations that `users` need, at any distance. */
  finishFor(users: readonly Code[]): Declarations {
    this.finish();
    const variables = variablesOf(users);
    for (const name of variables) {
      const declaration = this.#functions.get(name) ?? this.#constants.get(name);
      if (declaration) for (const other of variablesOf([declaration])) variables.add(other);
    }
    const needed = (declarations: Map<string, Code>): Code[] =>
      [...declarations].flatMap(([name, code]) => (variables.has(name) ? code : []));
    return { constants: needed(this.#constants), functions: needed(this.#functions), variables };
  }

  #define(name: Code, parameters: readonly Code[], returns: Code, body: Code): void {
    // `noUnusedParameters` passes over a name that starts with `_`.
    const names = this.isPrinted
      ? parameters.map((one) => (uses(body, one) ? one : js`_${one}`))
      : parameters;
    const declaration = js`function ${name}(${parameterList(names)})${returns} {
      ${body}
    }`;
    this.#functions.set(name.text, declaration);
  }

  #once(key: string | object, prefix: string, add: (name: Code) => void): Code {
    let name = this.#names.get(key);
    if (!name) {
      const count = (this.#counts.get(prefix) ?? 0) + 1;
      this.#counts.set(prefix, count);
      name = identifier(`${prefix}${count}`);
      this.#names.set(key, name);
      add(name);
    }
    return name;
  }
}
