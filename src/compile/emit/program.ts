import { type Code, identifier, js, list, variablesOf } from './code.ts';
import { parameterList } from './variables.ts';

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

  /** Names a value that is made once, when the code is loaded. Without an owner, equal ones are shared. */
  constant(value: Code, owner?: object): Code {
    return this.#once(owner ?? value.text, 'constant', (name) => {
      this.#constants.set(name.text, js`const ${name}: any = ${value};`);
    });
  }

  declare(prefix: string, parameters: readonly Code[], body: Code): Code {
    return this.#once(`${list(parameters).text}\n${body.text}`, prefix, (name) => {
      this.#define(name, js`(${parameterList(parameters, body)})`, body);
    });
  }

  /** Names a function before its body is made, so that it can be recursive. */
  postpone(key: string, prefix: string, parameters: readonly Code[], write: () => Code): Code {
    return this.#once(`\n${prefix} ${key}`, prefix, (name) => {
      this.#postponed.push(() => {
        const body = write();
        // TypeScript cannot infer what a recursive function returns.
        this.#define(name, js`(${parameterList(parameters, body)}): any`, body);
      });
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

  /** The declarations that `users` need, at any distance, once no more will be asked for. */
  finish(users: readonly Code[]): Declarations {
    for (const define of this.#postponed) define();
    const variables = variablesOf(users);
    for (const name of variables) {
      const declaration = this.#functions.get(name) ?? this.#constants.get(name);
      if (declaration) for (const other of variablesOf([declaration])) variables.add(other);
    }
    const needed = (declarations: Map<string, Code>): Code[] =>
      [...declarations].flatMap(([name, code]) => (variables.has(name) ? code : []));
    return { constants: needed(this.#constants), functions: needed(this.#functions), variables };
  }

  #define(name: Code, signature: Code, body: Code): void {
    this.#functions.set(
      name.text,
      js`function ${name}${signature} {
      ${body}
    }`,
    );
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
