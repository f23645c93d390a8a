import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  Lexer,
  type ParsedNode,
  Parser,
  type YAMLMap,
} from 'yaml';
import { type ErrorAt, errorsIn } from '../../generator/place.ts';
import { type Bounds, LEVELS_PER_NODE, pastBound } from './bounds.ts';

interface Context {
  readonly name: string;
  readonly bounds: Bounds;
  readonly errorAt: ErrorAt;
  /** The node that each anchor names so far. */
  readonly anchors: Map<string, ParsedNode>;
  /** What each finished node with an anchor expands to. */
  readonly extents: Map<ParsedNode, Extent>;
}

/** How large a node is once its aliases are written out. */
interface Extent {
  nodes: number;
  size: number;
  depth: number;
}

/** Text copied from a web page often has these, and they look like spaces. */
const NO_BREAK_SPACE = '\u00A0';
const PASTED_SPACE = 'this is a no-break space (U+00A0). Put a plain space there.';

/** Parses YAML 1.2 with merge keys, to one JSON value for each document that is not empty. */
export function parseYaml(text: string, name: string, bounds: Bounds): unknown[] {
  const errorAt = errorsIn(name, text);
  // The library's check for repeated keys takes quadratic time, so `checkKeys` does that.
  const composer = new Composer({
    schema: 'core',
    merge: true,
    uniqueKeys: false,
    resolveKnownTags: false,
  });
  const documents = [...composer.compose(tokenize(text, name, bounds))];
  const total: Extent = { nodes: 0, size: 0, depth: 0 };
  return documents.flatMap((document) => {
    const fault =
      document.errors[0] ?? document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (fault?.code === 'RESOURCE_EXHAUSTION') throw pastBound(name, bounds, 'depth');
    if (fault) {
      const pasted = text.slice(...fault.pos).indexOf(NO_BREAK_SPACE);
      if (pasted >= 0) throw errorAt(fault.pos[0] + pasted, PASTED_SPACE);
      throw errorAt(fault.pos[0], `invalid YAML: ${fault.message}.`);
    }
    const { contents } = document;
    if (!contents || (isScalar(contents) && contents.range[0] === contents.range[1])) return [];
    inline(contents, total, { name, bounds, errorAt, anchors: new Map(), extents: new Map() });
    return [document.toJS()];
  });
}

/** Feeds the parser by hand, to stop at a nesting that would overflow the composer's stack. */
function* tokenize(text: string, name: string, bounds: Bounds): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > bounds.depth * LEVELS_PER_NODE)
      throw pastBound(name, bounds, 'depth');
  }
  yield* parser.end();
}

/**
 * Replaces each alias with the node that it names, and adds the size of the result to `parent`.
 * Sizes are only added up here, so an alias bomb is refused before any of it is built, while an
 * honest file may use an anchor as often as it likes.
 */
function inline<T extends ParsedNode | null>(
  node: T,
  parent: Extent,
  context: Context,
): T | ParsedNode {
  if (!node) return node;
  const target = isAlias(node) ? context.anchors.get(node.source) : node;
  const extent = isAlias(node) ? target && context.extents.get(target) : measure(node, context);
  if (!target || !extent) {
    const cause = target
      ? 'is inside the value that it names, which JSON cannot hold. Use $ref'
      : 'has no anchor before it. Put text that starts with * in quotes';
    throw context.errorAt(node.range[0], `this alias ${cause}.`);
  }
  parent.nodes += extent.nodes;
  parent.size += extent.size;
  parent.depth = Math.max(parent.depth, extent.depth + 1);
  const { name, bounds } = context;
  if (parent.depth > bounds.depth * LEVELS_PER_NODE) throw pastBound(name, bounds, 'depth');
  for (const key of ['nodes', 'size'] as const) {
    if (parent[key] > bounds[key])
      throw pastBound(name, bounds, key, 'with its aliases written out, the input');
  }
  return target;
}

function measure(node: ParsedNode, context: Context): Extent {
  const extent: Extent = { nodes: 1, size: 0, depth: 0 };
  if (node.anchor) context.anchors.set(node.anchor, node);
  if (isScalar(node)) {
    extent.size = node.source.length;
  } else if (isMap(node)) {
    for (const pair of node.items) {
      pair.key = inline(pair.key, extent, context);
      pair.value = inline(pair.value, extent, context);
    }
    checkKeys(node, context.errorAt);
  } else if (!isAlias(node)) {
    node.items = node.items.map((item) => inline(item, extent, context));
  }
  if (node.anchor) context.extents.set(node, extent);
  return extent;
}

/** Gives every key the text that was written (`1.10`, not `1.1`), and refuses what JSON lacks. */
function checkKeys(map: YAMLMap.Parsed, errorAt: ErrorAt): void {
  const seen = new Set<string>();
  for (const pair of map.items) {
    const { key, value } = pair;
    if (!isScalar(key)) {
      throw errorAt(
        key.range[0],
        'a key must be text. Put text that starts with { or [ in quotes.',
      );
    }
    if (typeof key.value === 'symbol') {
      const sources = value && 'items' in value && !isMap(value) ? value.items : [value];
      if (!sources.every(isMap))
        throw errorAt(key.range[0], 'only mappings can be merged with <<.');
      continue;
    }
    // Such a key is valid, but lands at another level than the one that it seems to be indented to.
    if (key.type === 'PLAIN' && key.source.startsWith(NO_BREAK_SPACE))
      throw errorAt(key.range[0], PASTED_SPACE);
    if (seen.has(key.source)) {
      throw errorAt(
        key.range[0],
        `the key ${JSON.stringify(key.source)} is repeated. Remove one of the two.`,
      );
    }
    seen.add(key.source);
    if (key.value !== key.source)
      pair.key = Object.assign(key.clone(), { value: key.source }) as typeof key;
  }
}
