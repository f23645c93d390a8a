import { looksLikeDocument } from '../../document/formats.ts';
import { TYPES_BY_NAME } from '../../json-schema/import/json-types.ts';
import { isJsonObject } from '../../runtime/parts.ts';

/** What a JSON or YAML input describes a schema as. */
export type InputKind = 'document' | 'openapi' | 'json-schema';

/** Keywords that hardly any other file has at its top. */
const TELLING =
  /^(\$(id|ref|defs|anchor|dynamicRef|recursiveRef)|definitions|(all|any|one)Of|not|enum|const|properties|prefixItems|propertyNames|multipleOf|uniqueItems|(additional|pattern|unevaluated|min|max)(Properties|Items|Length)|(exclusiveM|m)(in|ax)imum|dependent(Required|Schemas))$/;

/** Keywords that are also ordinary words, as in a package.json. */
const ORDINARY =
  /^(\$comment|id|title|description|default|examples?|deprecated|readOnly|writeOnly|nullable|type|format|pattern|required|dependencies|items|(minC|maxC|c)ontains|if|then|else|content[A-Z]\w+|x-.*)$/;

/**
 * Tells what a parsed input is, or that it is no schema. Any object is a JSON Schema by the letter
 * of the specification, one that accepts everything, so data passed by mistake would go unnoticed.
 */
export function detectKind(value: unknown): InputKind | undefined {
  if (typeof value === 'boolean') return 'json-schema';
  if (!isJsonObject(value)) return undefined;
  if (looksLikeDocument(value)) return 'document';
  const isVersion = (field: unknown): boolean =>
    typeof field !== 'object' && /^\d/.test(`${field}`);
  if (isVersion(value.openapi) || isVersion(value.swagger)) return 'openapi';
  if (typeof value.$schema === 'string' && /\/\/json-schema\.org\//.test(value.$schema))
    return 'json-schema';
  // A configuration file has a `$schema` too: the one that it follows.
  const keys = Object.keys(value);
  const hasType = [value.type].flat().some((type) => TYPES_BY_NAME.has(type));
  const isSchema =
    hasType || keys.some((key) => TELLING.test(key)) || keys.every((key) => ORDINARY.test(key));
  return isSchema ? 'json-schema' : undefined;
}
