import { describe } from '../../../document/errors.ts';
import { postOrder } from '../../../document/graph.ts';
import type { ParameterLayout } from '../../../runtime/coerce-parameters.ts';
import type { Analysis } from '../../import/analyze/analysis.ts';
import { ALL, ARRAY, isWithin, NULL, OBJECT, STRING, type Types } from '../../import/json-types.ts';
import { type Rule, rulesOf, type Subschema, schemasInPlace } from '../../import/rules.ts';
import { type Content, classify } from './contents.ts';
import { type Description, fieldsOf, member, type Part } from './description.ts';
import { isBinary } from './formats.ts';

/** How the text that arrives for a definition is read. */
export interface TextReading {
  /** What gathers the fields. A plain object of path parameters or cookies may need nothing. */
  readonly from?: 'form' | 'headers' | undefined;
  readonly layouts: readonly ParameterLayout[];
}

/** A parameter, or a property of a form. `part` has the fields that say how it is written. */
interface Field {
  readonly name: string;
  readonly schema: Subschema;
  readonly part: Part;
  readonly isRequired: boolean;
  readonly mediaType?: string | undefined;
}

type Layout = Omit<ParameterLayout, 'name'>;

/** What stands between the items of a list that is not exploded, by style or `collectionFormat`. */
const SEPARATORS: ReadonlyMap<unknown, string> = new Map(
  Object.entries({
    ...{ simple: ',', form: ',', cookie: ',', label: ',', matrix: ',' },
    ...{ spaceDelimited: ' ', pipeDelimited: '|' },
    ...{ csv: ',', ssv: ' ', tsv: '\t', pipes: '|' },
  }),
);

/** The rules of a schema and of all others that apply to the same value. */
function rulesAround(schema: Subschema): Rule[] {
  return postOrder([schema], ({ rules }) => rules.flatMap(schemasInPlace)).flatMap(
    ({ rules }) => rules,
  );
}

function propertiesOf(schema: Subschema): [string, Subschema][] {
  return rulesOf(rulesAround(schema), 'properties').flatMap(({ properties }) => [...properties]);
}

/** Works out from `style`, `explode` and their like how parameters and forms are written. */
export class Layouts {
  readonly #description: Description;
  readonly #analysis: Analysis;

  constructor(description: Description, analysis: Analysis) {
    this.#description = description;
    this.#analysis = analysis;
  }

  /** Nothing, if the content does not arrive as text. */
  readingOf(content: Content, schema: Subschema): TextReading | undefined {
    const { kind } = content;
    if (kind === 'json' || kind === 'other') return undefined;
    if (kind === 'text')
      return this.#typesOf(schema) & (STRING | ARRAY | OBJECT) ? undefined : { layouts: [] };

    const fields = this.#fieldsOf(content, schema);
    const names = fields.map(({ name }) => name);
    const all = fields.map((field) => ({
      name: field.name,
      ...this.#layoutOf(field, kind, names),
    }));
    // Other names are listed where they could be mistaken: for nested ones, or for members.
    const listsAll = kind === 'header' || all.some(({ as, keys }) => as === 'spread' && !keys);
    const layouts = all.filter(
      (one) => listsAll || Object.keys(one).length > 1 || one.name.includes('['),
    );
    if (!layouts.length && (kind === 'path' || kind === 'cookie')) return { layouts };
    return { from: kind === 'header' ? 'headers' : 'form', layouts };
  }

  /** A schema that takes any type is held to be about those that its keywords are about. */
  #typesOf(schema: Subschema): Types {
    const { types, unchecked } = this.#analysis.factsOf(schema);
    return types === ALL ? ~unchecked & (ARRAY | OBJECT) || STRING : types;
  }

  #fieldsOf({ fields, part }: Content, schema: Subschema): Field[] {
    const properties = new Map(propertiesOf(schema));
    if (fields)
      return fields.map((one) => ({ ...one, schema: properties.get(one.name) as Subschema }));
    const encoding = this.#description.object(part, 'encoding');
    return [...properties].map(([name, property]) => ({
      name,
      schema: property,
      part: this.#description.object(encoding, name),
      isRequired: false,
    }));
  }

  #layoutOf(field: Field, kind: Content['kind'], names: readonly string[]): Layout {
    const { style, explode, allowEmptyValue, contentType } = fieldsOf(field.part);
    const blank = allowEmptyValue === true &&
      !(this.#typesOf(field.schema) & STRING) && { skipsBlank: true };
    if (this.#description.isSwagger) return { ...this.#inCollectionFormat(field), ...blank };
    if (field.mediaType !== undefined)
      return { ...this.#inMediaType(field, field.mediaType), ...blank };
    const isBody = kind === 'form' || kind === 'multipart';
    if (isBody && style === undefined && explode === undefined)
      return this.#asPart(field, contentType);
    const usual = kind === 'path' || kind === 'header' ? 'simple' : 'form';
    return { ...this.#inStyle(field, style ?? usual, names), ...blank };
  }

  #warn({ part }: Field, fault: string): Layout {
    const reason = `${fault}, so its text is not taken apart. Do that before you parse.`;
    this.#description.warn('unsplit_parameter', part, reason);
    return {};
  }

  #inMediaType(field: Field, mediaType: string): Layout {
    if (classify(mediaType).kind === 'json') return { as: 'json' };
    const isComposite = this.#typesOf(field.schema) & (ARRAY | OBJECT);
    return isComposite ? this.#warn(field, `is written as ${describe(mediaType)}`) : {};
  }

  /** Without a style, each object in a form is JSON text. */
  #asPart({ schema }: Field, contentType: unknown): Layout {
    const items = rulesOf(rulesAround(schema), 'items').flatMap(({ rest }) => rest ?? []);
    const types = [schema, ...items].reduce((all, one) => all | this.#typesOf(one), 0);
    const isJson = typeof contentType === 'string' && classify(contentType).kind === 'json';
    if (isJson && !(this.#typesOf(schema) & STRING) && !items.some(isBinary))
      return { as: types & OBJECT ? 'parts' : 'json' };
    const takesAnyText = [schema, ...items].some(
      (one) => this.#analysis.factsOf(one).unchecked & STRING,
    );
    return types & OBJECT && !takesAnyText ? { as: 'parts' } : {};
  }

  #inCollectionFormat(field: Field): Layout {
    const { collectionFormat: format = 'csv', type } = fieldsOf(field.part);
    if (type !== 'array' || format === 'multi') return {};
    if (fieldsOf(member(field.part, 'items')).type === 'array')
      return this.#warn(field, 'is a list of lists');
    const separator = SEPARATORS.get(format);
    return separator
      ? { separator }
      : this.#warn(field, `has the unknown format ${describe(format)}`);
  }

  #inStyle(field: Field, style: unknown, names: readonly string[]): Layout {
    if (style === 'deepObject') return {};
    const { name, schema, part, isRequired } = field;
    const repeats = style === 'form' || style === 'cookie';
    const explodes = (fieldsOf(part).explode ?? repeats) === true;
    const types = this.#typesOf(schema);
    const isObject = isWithin(types, OBJECT | NULL) && !!(types & OBJECT);
    const between = SEPARATORS.get(style);
    if (!between) return this.#warn(field, `has the unknown style ${describe(style)}`);
    const prefix = style === 'label' ? '.' : style === 'matrix' ? `;${name}=` : undefined;

    if (explodes && !prefix && style !== 'simple') {
      if (!isObject) return {};
      const declared = propertiesOf(schema).map(([key]) => key);
      const isOpen = rulesOf(rulesAround(schema), 'properties').some(
        ({ additional, patterns }) =>
          patterns.length || (additional && this.#analysis.factsOf(additional).types),
      );
      const keys = [...new Set(declared)].filter((key) => key === name || !names.includes(key));
      return {
        as: 'spread',
        ...(declared.length > 0 && !isOpen && { keys }),
        ...(isRequired && { required: true }),
      };
    }
    if (isObject && explodes) {
      const mark = prefix?.charAt(0);
      return { ...(mark && { prefix: mark }), separator: mark ?? between, as: 'assignments' };
    }
    if (types & OBJECT && !isObject) this.#warn(field, 'may be an object or something else');
    const separator = (explodes && prefix) || between;
    return {
      ...(prefix && { prefix }),
      ...((isObject || types & ARRAY) && { separator }),
      ...(isObject && { as: 'pairs' }),
    };
  }
}
