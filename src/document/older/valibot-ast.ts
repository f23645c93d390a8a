import type { Field, ValueField } from '../../types/fields.ts';
import { HASH_LENGTHS } from '../../types/hashes.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { type Signature, signatureFor } from '../../types/signatures.ts';
import { dataAfter, type PipeData } from '../check-data.ts';
import type { Unchecked } from '../checker.ts';
import type { DocumentParts } from '../envelope.ts';
import { encodeText } from '../values.ts';
import { alternatives, memberSchemas } from './expected.ts';
import { OlderReader } from './reader.ts';

const ANNOTATIONS = ['title', 'description', 'examples', 'metadata'];

/** valibot-ast 0.0.1 wrote the same layout as its successor, under a higher number. */
const VERSIONS: readonly unknown[] = ['0.1.0', '1.0.0'];

/** The start of a function's source, which is what was stored of a message function. */
const FUNCTION_SOURCE =
  /^(async\s*)?(function\b[\w$ ]*\([^)]*\)\s*\{|\([^)]*\)\s*=>|[\w$]+\s*=>.*["'`(.])/s;

/** A function that only returns some text without escapes. */
const CONSTANT_FUNCTION = /^\(\)\s*=>\s*(["'`])((?:(?!\1|\$\{)[^\\])*)\1$/;

function unwrapped(schema: LooseNode): LooseNode {
  return schema.wrapped ? unwrapped(schema.wrapped as LooseNode) : schema;
}

/** The argument that a node's `dictionaryKey` stands for. */
function callbackOf({ args }: Signature): string | undefined {
  return args.find(
    ([name, field]) => name !== 'message' && (field as ValueField).accepts?.includes('function'),
  )?.[0];
}

/** Reads valibot-ast's format, whose nodes are copies of Valibot's objects. */
export class ValibotAstReader extends OlderReader {
  readonly #keys = new Set<string>();

  read(document: Unchecked): DocumentParts {
    if (document.library !== 'valibot') this.unknown(document, 'library');
    if (!VERSIONS.includes(document.version)) this.unknown(document, 'version');
    this.onlyRead(document, ['version', 'library', 'schema', 'dictionary', 'metadata']);
    const node = this.node(document, 'schema', 1);
    return { node, dictionary: this.#keys, metadata: document.metadata } as DocumentParts;
  }

  convert(old: Unchecked, depth: number, data?: string): LooseNode {
    const kind = this.kind(old.type, old, 'type');
    const { type } = kind;
    const node: LooseNode = { type };
    const read = ['kind', 'type', 'async', 'expects', 'note', 'pipe', 'info'];
    // A format's own pattern is stored too, but follows from its type.
    if (kind.category === 'validation') read.push('requirement');
    const callback = callbackOf(kind);
    if (callback) {
      if (old.dictionaryKey === undefined) {
        this.lost(old, undefined, `the callback of this ${type} has no dictionary key`);
      }
      const key = this.name(old, 'dictionaryKey') as string;
      this.#keys.add(key);
      node[callback] = { tagged: 'dictionary', key };
      read.push('dictionaryKey');
    } else if (type === 'regex' || type === 'hash') {
      const pattern = this.record(old, 'requirement') as Unchecked;
      if (type === 'hash') node.types = this.#hashTypes(pattern);
      else node.requirement = this.regExp(pattern, 'source', pattern.flags);
    } else if (kind.fields.requirement && old.requirement !== undefined) {
      node.requirement = this.#requirement(old, kind, depth, data);
    }
    // The name of a brand has no effect on parsing, so the schema is whole without it.
    if (kind.fields.name && old.name === undefined) node.name = type;
    // JSON turns an infinity into `null` too, but `expects` names each value as it was.
    const hasNull = old.literal === null || (old.options as unknown[])?.includes?.(null);
    if (hasNull && !/^(?!.*(NaN|Infinity)).*null/s.test(old.expects as string)) {
      this.lost(old, undefined, 'JSON could not hold a value here');
    }
    if (typeof old.message === 'string' && FUNCTION_SOURCE.test(old.message)) {
      const text = CONSTANT_FUNCTION.exec(old.message)?.[2];
      if (text === undefined)
        this.lost(
          old,
          'message',
          'the writer kept only the source of this function',
          'Write text in its place, or store',
        );
      node.message = encodeText(text);
    }
    this.fill(node, old, depth, (name) => {
      const step = type === 'set' && name === 'value' ? 'item' : name;
      read.push(step);
      return step;
    });
    this.onlyRead(old, read);
    if (old.async === true && kind.async === 'optional') node.async = true;
    const pipe = this.#pipe(old, node, depth);
    // A pipe passes its first item's fields on, so `async` may have been the pipe's own.
    const pipeAsync =
      old.async === true && kind.category === 'schema' && (pipe.length || !node.async);
    if (pipe.length || pipeAsync) node.pipe = pipe;
    if (pipeAsync) {
      node.pipeAsync = true;
      // Nothing tells which callbacks return promises, and awaiting the others does no harm.
      for (const item of pipe) {
        if (callbackOf(signatureFor(item)) && signatureFor(item).async) item.async = true;
      }
    }
    return node;
  }

  /** Only the pattern was stored. Hashes of one length have the same one, so any name will do. */
  #hashTypes(pattern: Unchecked): string[] {
    return (this.name(pattern, 'source') as string).split('|').map((part) => {
      const length = Number(/^\^\[a-f(?:A-F)?0-9]{(\d+)}\$$/.exec(part)?.[1]);
      const name = Object.keys(HASH_LENGTHS).find((hash) => HASH_LENGTHS[hash] === length);
      return name ?? this.unknown(pattern, 'source');
    });
  }

  /** JSON turns an infinity into `null` and a date into text, which only the data's type reveals. */
  #requirement(old: Unchecked, { fields, on }: Signature, depth: number, data?: string): unknown {
    const compares = on?.includes('date');
    // A list may be searched for `null`. `#pipe` refuses that where its items are numbers.
    if (
      old.requirement === null &&
      !compares &&
      (fields.requirement as ValueField).accepts?.includes('null')
    )
      return null;
    const mayBeDate = compares && data !== 'date' && data !== 'string';
    for (const value of [old.requirement].flat()) {
      if (
        value === null ||
        (mayBeDate && typeof value === 'string' && new Date(value).toJSON() === value)
      ) {
        this.lost(old, 'requirement', 'JSON hides what this value was');
      }
    }
    const schemas = compares && data === 'date' ? [{ type: data }] : [];
    return this.field(old, 'requirement', fields.requirement as Field, depth, schemas);
  }

  #pipe(old: Unchecked, node: LooseNode, depth: number): LooseNode[] {
    let data: PipeData = signatureFor(unwrapped(node));
    const items = this.optionalList(old, 'pipe');
    const pipe = items.map((_, index) => {
      const item = this.node(items, index, depth, data.gives);
      if (item.requirement === null) {
        this.value(
          items[index] as object,
          'requirement',
          depth,
          memberSchemas(alternatives(node))(0),
        );
      }
      data = dataAfter(data, item, signatureFor(item));
      return item;
    });
    if (old.info !== undefined) {
      const info = this.record(old, 'info') as Unchecked;
      this.onlyRead(info, ANNOTATIONS);
      for (const type of ANNOTATIONS) {
        const schemas = type === 'examples' ? [{ type: 'array', item: node }] : [];
        if (info[type] !== undefined)
          pipe.push({ type, [type]: this.value(info, type, depth, schemas) });
      }
    }
    return pipe;
  }
}
