import { XOR } from './respell.ts';
import { refuse } from './terms.ts';

/** An expression of SQL. Operators and functions are all calls, under their names in lower case. */
export type Syntax =
  | { readonly is: 'name'; readonly name: string; readonly isQuoted: boolean }
  | { readonly is: 'number' | 'string' | 'keyword'; readonly text: string }
  | {
      readonly is: 'cast';
      readonly value: Syntax;
      readonly type: string;
      readonly isSized: boolean;
    }
  | { readonly is: 'call'; readonly name: string; readonly args: readonly Syntax[] };

/** A node of the parser's tree: the name of its kind, or an object with that as its one key. */
// biome-ignore lint/suspicious/noExplicitAny: the parser's own types cover only part of its tree.
export type Node = any;

const OPERATORS: Readonly<Record<string, string>> = {
  Eq: '=',
  NotEq: '<>',
  Lt: '<',
  LtEq: '<=',
  Gt: '>',
  GtEq: '>=',
  Spaceship: 'is',
  Is: 'is',
  IsNot: 'not is',
  Plus: '+',
  Minus: '-',
  Multiply: '*',
  Divide: '/',
  Modulo: '%',
  MyIntegerDivide: 'div',
  StringConcat: '||',
  PGRegexMatch: '~',
  PGRegexIMatch: '~*',
  PGRegexNotMatch: 'not ~',
  PGRegexNotIMatch: 'not ~*',
  PGLikeMatch: 'like',
  PGILikeMatch: 'ilike',
  PGNotLikeMatch: 'not like',
  PGNotILikeMatch: 'not ilike',
  Arrow: '->',
  LongArrow: '->>',
  Question: '?',
  QuestionAnd: '?&',
  QuestionPipe: '?|',
  AtArrow: '@>',
  ArrowAt: '<@',
  PGOverlap: '&&',
  BitwiseAnd: '&',
};

const TESTS = /^(?:Is|In$|Between|I?Like|RLike|SimilarTo|AnyOp|AllOp)/;
const COMPARISONS = /^(?:Eq|NotEq|[LG]t(?:Eq)?|Spaceship|Is|IsNot)$/;

function kindOf(node: Node): [kind: string, content: Node] {
  return typeof node === 'string' ? [node, undefined] : (Object.entries(node)[0] as [string, Node]);
}

function call(name: string, ...args: Syntax[]): Syntax {
  if (name.startsWith('not ')) return call('not', call(name.slice(4), ...args));
  return { is: 'call', name, args };
}

function string(text: string): Syntax {
  return { is: 'string', text };
}

/** An operand of a test. Databases rank tests differently, so one within another needs brackets. */
function operand(node: Node, isLeft = false): Syntax {
  const [kind, content] = kindOf(node);
  const isTest = TESTS.test(kind) || (kind === 'BinaryOp' && COMPARISONS.test(content.op));
  if (isTest && !(isLeft && /^Is(?:Not)?Null$/.test(kind)))
    refuse('it has one comparison within another, without brackets');
  return convert(node);
}

function disjunction(node: Node): Syntax {
  const flatten = (part: Node): Node[] =>
    part.BinaryOp?.op === 'Or' ? [...flatten(part.BinaryOp.left), part.BinaryOp.right] : [part];
  const parts: Syntax[] = [];
  const rest = flatten(node);
  while (rest.length) {
    const next = rest.shift();
    if (next.Identifier?.value !== XOR) parts.push(convert(next));
    else parts.push(call('xor', parts.pop() as Syntax, convert(rest.shift())));
  }
  return call('or', ...parts);
}

function value(node: Node): Syntax {
  const [kind, content] = kindOf(node);
  if (kind === 'Number') return { is: 'number', text: content[0] };
  if (kind === 'Null' || kind === 'Boolean') return { is: 'keyword', text: `${content ?? null}` };
  if (kind === 'DollarQuotedString') return string(content.value);
  if (/^(?:Single|Double)QuotedString$|^EscapedString/.test(kind)) return string(content);
  return refuse(kind === 'Placeholder' ? 'it has a parameter' : `it has a ${words(kind)}`);
}

function words(kind: string): string {
  return kind.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase();
}

function nameOf(parts: Node[]): string {
  const names = parts.map((part) => (part.Identifier ?? part).value.toLowerCase());
  return names.join('.').replace(/^pg_catalog\./, '');
}

function cast(inner: Syntax, type: Node): Syntax {
  const [kind, content] = kindOf(type);
  const name = kind === 'Custom' ? nameOf(content[0]) : kind.toLowerCase();
  const isSized =
    kind !== 'Array' &&
    /[:[]\d/.test(JSON.stringify(kind === 'Custom' ? content[1] : (content ?? null)));
  return { is: 'cast', value: inner, type: name, isSized };
}

function functionCall({ name, args, filter, over }: Node): Syntax {
  if (filter || over || args.Subquery) refuse('it has a query');
  const given: Node[] = args.List?.args ?? [];
  const convertOne = (arg: Node): Syntax =>
    arg.Unnamed?.Expr ? convert(arg.Unnamed.Expr) : refuse('it has a named argument');
  return call(nameOf(name), ...given.map(convertOne));
}

/** `CASE` as pairs of a condition and a result, and then the last result. */
function caseOf({ operand: subject, conditions, else_result }: Node): Syntax {
  const pairs = conditions.flatMap(({ condition, result }: Node) => [
    subject ? call('=', convert(subject), convert(condition)) : convert(condition),
    convert(result),
  ]);
  return call('case', ...pairs, else_result ? convert(else_result) : value('Null'));
}

/** The parser's tree, without what only tells the dialects' spellings apart. */
export function convert(node: Node): Syntax {
  const [kind, it] = kindOf(node);
  const all = (...nodes: Node[]): Syntax[] => nodes.filter(Boolean).map(convert);
  const test = (name: string, ...others: Node[]): Syntax =>
    call(
      it.negated ? `not ${name}` : name,
      ...[it.expr, ...others].filter(Boolean).map((one) => operand(one)),
    );
  switch (kind) {
    case 'Nested':
      return convert(it);
    case 'Identifier':
      return { is: 'name', name: it.value, isQuoted: Boolean(it.quote_style) };
    case 'CompoundIdentifier':
      return convert({ Identifier: it.at(-1) });
    case 'Value':
      return value(it.value);
    case 'Prefixed':
      return convert(it.value);
    case 'BinaryOp': {
      if (it.op === 'Or') return disjunction(node);
      if (it.op === 'And') return call('and', ...all(it.left, it.right));
      const [operator, custom] = kindOf(it.op);
      const name = OPERATORS[operator] ?? (custom ? `${custom}` : words(operator));
      return call(name, operand(it.left, true), operand(it.right));
    }
    case 'UnaryOp':
      if (it.op === 'Plus') return convert(it.expr);
      return call(it.op === 'Minus' ? 'negative' : words(it.op), convert(it.expr));
    case 'IsNull':
    case 'IsNotNull':
    case 'IsTrue':
    case 'IsNotTrue':
    case 'IsFalse':
    case 'IsNotFalse':
    case 'IsUnknown':
    case 'IsNotUnknown':
      return call(words(kind).replace('is not', 'not is').replace('unknown', 'null'), convert(it));
    case 'IsDistinctFrom':
    case 'IsNotDistinctFrom':
      return call(
        kind === 'IsDistinctFrom' ? 'not is' : 'is',
        operand(it[0], true),
        operand(it[1]),
      );
    case 'In':
      return test('in', ...(it.target.List ?? refuse('it has a query')));
    case 'InList':
      return test('in', ...it.list);
    case 'Between':
      return test('between', it.low, it.high);
    case 'Like':
    case 'ILike':
      return test(
        kind.toLowerCase(),
        it.pattern,
        it.escape_char && (it.escape_char.Value ? it.escape_char : { Value: it.escape_char }),
      );
    case 'SimilarTo':
      return it.escape_char
        ? refuse('its pattern has an escape of its own')
        : test('similar to', it.pattern);
    case 'RLike':
      return test('regexp', it.pattern);
    case 'AnyOp':
    case 'AllOp': {
      const operator = string(OPERATORS[it.compare_op] ?? words(kindOf(it.compare_op)[0]));
      return call(kind === 'AnyOp' ? 'any' : 'all', operand(it.left), operator, convert(it.right));
    }
    case 'Array':
      return call('array', ...all(...it.elem));
    case 'Case':
      return caseOf(it);
    case 'Cast':
      return cast(convert(it.expr), it.data_type);
    case 'TypedString':
      return cast(value(it.value.value), it.data_type);
    case 'Interval': {
      const unit = it.leading_field ? [string(kindOf(it.leading_field)[0].toLowerCase())] : [];
      return call('interval', convert(it.value), ...unit);
    }
    case 'Collate':
      return call('collate', convert(it.expr), string(nameOf(it.collation)));
    case 'Trim': {
      const name = { Leading: 'ltrim', Trailing: 'rtrim' }[it.trim_where as string] ?? 'btrim';
      return call(name, ...all(it.expr, it.trim_what, ...(it.trim_characters ?? [])));
    }
    case 'Substring':
      return call(
        'substr',
        ...all(it.expr, it.substring_from ?? refuse('it has no start'), it.substring_for),
      );
    case 'Position':
      return call('strpos', ...all(it.in, it.expr));
    case 'Extract':
      return call('date_part', string(kindOf(it.field)[0].toLowerCase()), convert(it.expr));
    case 'AtTimeZone':
      return call('timezone', ...all(it.time_zone, it.timestamp));
    case 'Floor':
    case 'Ceil':
      return call(kind.toLowerCase(), convert(it.expr));
    case 'Function':
      return functionCall(it);
    default:
      return refuse(`belikto does not know this SQL (${words(kind)})`);
  }
}
