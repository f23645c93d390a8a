import { isProxy } from 'node:util/types';
import type { Node, ObjectExpression, Program } from 'oxc-parser';
import { append } from '../../document/graph.ts';
import { boundNames, declarationIn, isCall, isFunction, nameOf, withoutTypes } from '../syntax.ts';
import { hasIdentity } from './values.ts';

/** Tags that instruct a tool, and would be wrong at another place. */
const DIRECTIVES = /@(?:type|typedef|satisfies|import|jsx\w*|ts-\w+)\b|[@#]__[A-Z_]+__/;

/** The doc comment at the end of a gap between nodes, unindented and with a line end. */
function commentEnding(gap: string): string | undefined {
  if (!gap.includes('/**')) return undefined;
  // Line comments may come between, such as those of a linter. A blank line may not.
  const text = gap.replace(/\r\n?/g, '\n');
  const comments = [...text.matchAll(/\/\/.*|\/\*[\s\S]*?\*\//g)];
  const last = comments.findLast(([comment]) => comment.startsWith('/*'));
  if (!last || !/^\/\*\*[^/]/.test(last[0]) || DIRECTIVES.test(last[0])) return undefined;
  if (/\n\s*\n/.test(text.slice(last.index + last[0].length))) return undefined;
  const lines = last[0].split('\n').map((line) => line.replace(/^\s*\*/, ' *').trimEnd());
  return `${lines.join('\n').replace(/[\0\p{Surrogate}]/gu, ' ')}\n`;
}

function commentsOf<T extends Node>(
  text: string,
  start: number,
  nodes: readonly T[],
): [T, string][] {
  return nodes.flatMap((node, index): [T, string][] => {
    const comment = commentEnding(text.slice(nodes[index - 1]?.end ?? start, node.start));
    return comment ? [[node, comment]] : [];
  });
}

/** The doc comments of a module's declarations, by name. That of a type is under `type Name`. */
export function declarationComments(text: string, program: Program): Map<string, string> {
  const comments = new Map<string, string>();
  for (const [statement, comment] of commentsOf(text, 0, program.body)) {
    const declaration = declarationIn(statement);
    const id: Node | undefined = Reflect.get(declaration, 'id');
    const isType = /^TS(TypeAlias|Interface)/.test(declaration.type);
    const name = id ? nameOf(id) : boundNames(declaration)[0];
    if (name) comments.set(isType ? `type ${name}` : name, comment);
    else if (statement.type === 'ExportDefaultDeclaration') comments.set('default', comment);
  }
  return comments;
}

/** A documented property of an object literal. `isMadeHere` tells that its value is a call. */
export type PropertyComment = readonly [key: string, comment: string, isMadeHere: boolean];

/** The properties of an object literal that have a doc comment, and may hold a schema or a column. */
export function propertyComments(text: string, object: ObjectExpression): PropertyComment[] {
  return commentsOf(text, object.start, object.properties).flatMap(([property, comment]) => {
    if (property.type !== 'Property' || property.computed) return [];
    if (property.kind === 'init' && isFunction(property.value)) return [];
    const key = nameOf(property.key) as string;
    return [[key, comment, isCall(withoutTypes(property.value))] as const];
  });
}

/** What identifies a value. A column of drizzle's shares its `config` with its builder. */
export function configOrSelf(value: object): object {
  const config = !isProxy(value) && Object.getOwnPropertyDescriptor(value, 'config')?.value;
  return hasIdentity(config) ? config : value;
}

interface Note {
  readonly owner: object;
  readonly property: PropertyComment;
}

/** The doc comments of the properties of the object literals that have been evaluated. */
export class PropertyComments {
  readonly #byOwner = new WeakMap<object, readonly PropertyComment[]>();
  readonly #byValue = new Map<object, Note[]>();

  /** Called by instrumented code, and returns `owner`. */
  record(owner: object, properties: readonly PropertyComment[]): object {
    this.#byOwner.set(owner, properties);
    for (const property of properties) {
      const value = Object.getOwnPropertyDescriptor(owner, property[0])?.value;
      if (hasIdentity(value)) append(this.#byValue, configOrSelf(value), { owner, property });
    }
    return owner;
  }

  /** The comment on an entry of an object schema, also one that was spread, picked or made optional. */
  ofEntry(entries: object, key: string): string | undefined {
    const own = this.#byOwner.get(entries)?.find(([name]) => name === key);
    if (own || !this.#byValue.size) return own?.[1];
    const schema = Object.getOwnPropertyDescriptor(entries, key)?.value;
    return this.#find(schema, key) ?? this.#find(schema?.wrapped, key);
  }

  /** The comment on a column of a table that has these keys. */
  ofColumn(column: object, key: string, keys: readonly string[]): string | undefined {
    return this.#find(configOrSelf(column), key, (owner) => `${Object.keys(owner)}` === `${keys}`);
  }

  /** A value that has a name may stand in many objects, so its comment holds only for its owner. */
  #find(value: object, key: string, isOwner?: (owner: object) => boolean): string | undefined {
    const notes = this.#byValue.get(value)?.filter(({ property }) => property[0] === key) ?? [];
    const note =
      notes.findLast(({ owner }) => isOwner?.(owner)) ?? notes.find(({ property }) => property[2]);
    return note?.property[1];
  }
}
