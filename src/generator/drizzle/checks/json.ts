import { all, always, any, expressionOf, present, termOf } from './conditions.ts';
import type { Expression } from './expressions.ts';
import type { Condition, Scope, Term, Translator, Translators } from './model.ts';
import { computed, count, phrase, refuse } from './terms.ts';
import { isText, textOf } from './text.ts';

/** A value as the database reads it back from the text that drizzle sends. */
function asSent(term: Term): Expression {
  return term.column ? ['json', term.expression] : term.expression;
}

function holds(term: Term, expression: Expression, wording: string): Condition {
  return {
    is: 'true',
    term: { ...term, column: undefined, exists: undefined, expression },
    holds: true,
    wording,
  };
}

function isValid(term: Term): Condition {
  if (term.type === 'json') return always(true);
  const parses = [
    'or',
    ['present', ['parseJson', term.expression]],
    ['matches', term.expression, /^[ \t\n\r]*null[ \t\n\r]*$/],
  ];
  return holds(term, parses, 'be JSON');
}

function exists(term: Term): Expression {
  return expressionOf(present(term));
}

/** An operand of a JSON function. In SQLite it may be text, and is an error unless it parses. */
function documentOf(term: Term, scope: Scope): Term | undefined {
  if (term.type === 'json') return term;
  if (!isText(term) || scope.dialect !== 'sqlite') return undefined;
  scope.require(isValid(term));
  return computed('json', ['parseJson', term.expression], [term], {
    label: term.label,
    exists: exists(term),
  });
}

function hasKey(json: Term, key: string): Expression {
  return ['if', ['==', ['typeOf', json.expression], 'object'], ['has', asSent(json), key], false];
}

function memberOf(json: Term, key: string): Term {
  const label = json.label && `"${key}" of ${json.label}`;
  return computed('json', ['at', asSent(json), key], [], {
    isNullable: true,
    label,
    exists: hasKey(json, key),
  });
}

/** Follows a path of SQLite or MySQL, such as `$.a.b`. */
function atPath(json: Term | undefined, path: Term | undefined): Term | undefined {
  if (!json || !path) return json;
  const text = textOf(path) ?? '';
  if (!/^\$(?:\.[A-Za-z_]\w*)*$/.test(text))
    refuse('belikto knows only paths of plain keys in JSON');
  return text.split('.').slice(1).reduce(memberOf, json);
}

/** The names of the types of JSON in each dialect, where a type has just one. */
const TYPE_NAMES = {
  postgresql: {
    object: 'object',
    array: 'array',
    string: 'string',
    number: 'number',
    boolean: 'boolean',
    null: 'null',
  },
  sqlite: { object: 'object', array: 'array', text: 'string', null: 'null' },
  mysql: { OBJECT: 'object', ARRAY: 'array', STRING: 'string', BOOLEAN: 'boolean', NULL: 'null' },
} as const;

/** Sending a value keeps an object and an array what they are, but makes text of a date. */
function typeNameOf(json: Term, isKept = false): Expression {
  if (json.column && isKept) return ['typeOf', json.expression];
  return ['if', exists(json), ['coalesce', ['typeOf', asSent(json)], 'null']];
}

function hasType(json: Term, type: string): Condition {
  return holds(
    json,
    ['==', typeNameOf(json, type === 'object' || type === 'array'), type],
    `be a JSON ${type}`,
  );
}

const typeOf: Translator = ([term, path], scope) => {
  const json = atPath(documentOf(term, scope), path);
  if (!json) return undefined;
  const names = Object.entries(TYPE_NAMES[scope.dialect]);
  const cases = new Map(names.map(([name, type]) => [name, hasType(json, type)]));
  const unlike = scope.dialect === 'postgresql' ? undefined : 'typeName';
  return computed('text', typeNameOf(json), [json], { cases, unlike });
};

const arrayLength: Translator = ([term, path], scope) => {
  const json = atPath(documentOf(term, scope), path);
  if (!json) return undefined;
  const rest = { label: phrase`the length of ${json}`, aspect: { is: 'items', of: json } } as const;
  if (scope.dialect === 'postgresql') {
    scope.require(hasType(json, 'array'));
    return count(['length', json.expression], json, rest);
  }
  const length = [
    'if',
    expressionOf(hasType(json, 'array')),
    ['length', json.expression],
    ['if', exists(json), 0],
  ];
  return count(length, json, rest);
};

/** `?` finds a key of an object, an item of an array, or a string itself. */
function contains(json: Term, key: string): Condition {
  const value = asSent(json);
  const isString = ['==', ['typeOf', json.expression], 'string'];
  const found = [
    'if',
    isString,
    ['==', json.expression, key],
    ['coalesce', ['includes', value, key], hasKey(json, key)],
  ];
  return holds(json, json.isNullable ? ['if', exists(json), found] : found, `have "${key}"`);
}

const containing =
  (join: typeof all): Translator =>
  ([json, keys]) => {
    const texts = (keys?.items ?? [keys]).map(textOf);
    if (json.type !== 'json' || !texts.length || texts.includes(undefined)) return undefined;
    return termOf(join(texts.map((key) => contains(json, key as string))));
  };

const member: Translator = ([json, key], { dialect }) => {
  const name = textOf(key);
  return json.type === 'json' && name !== undefined && dialect === 'postgresql'
    ? memberOf(json, name)
    : undefined;
};

export const jsonFunctions: Translators = {
  json_typeof: typeOf,
  jsonb_typeof: typeOf,
  json_type: typeOf,
  json_array_length: arrayLength,
  jsonb_array_length: arrayLength,
  json_valid: ([term, flags]) =>
    !flags && (term.type === 'json' || isText(term))
      ? termOf(term.type === 'json' ? any([present(term), always(null)]) : isValid(term))
      : undefined,
  '->': member,
  '->>'(operands, scope) {
    const json = member(operands, scope);
    if (!json) return undefined;
    return computed('text', ['text', json.expression], [json], {
      label: json.label,
      unlike: 'jsonText',
    });
  },
  '?': containing(all),
  '?&': containing(all),
  '?|': containing(any),
};
