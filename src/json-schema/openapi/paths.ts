import { BeliktoError, describe, type Path } from '../../document/errors.ts';
import { setOwn } from '../../document/values.ts';
import { isJsonObject } from '../../runtime/parts.ts';
import { METHODS, type Members } from './positions.ts';

/** `:id`, then perhaps Hono's `{regex}` or Express's `(regex)`. A colon within a word is no parameter. */
const COLON = String.raw`(?<=\/|\/:[^/]*[.-]):([A-Za-z_]\w*)(?:\{((?:[^{}]|\{[^{}]*\})*)\}|\(((?:[^()]|\([^()]*\))*)\))?(\??)`;
/** `[id]` and `[...rest]`. */
const BRACKETS = String.raw`(\[?)\[(?:\.{3})?([\w-]+)\]`;

function refuse(path: Path, reason: string): never {
  throw new BeliktoError('invalid_argument', path, reason);
}

/** A router's path as an OpenAPI template, with the schemas that it gives its parameters. */
function toTemplate(route: string): { template: string; schemas: Map<string, Members> } {
  const patterns = new Map<string, string | undefined>();
  const template = route.replace(
    new RegExp(`${COLON}|${BRACKETS}`, 'g'),
    (_, colonName, hono, express, question, doubled, bracketName) => {
      const name = colonName ?? bracketName;
      if (question || doubled) {
        refuse(
          ['paths', route],
          `OpenAPI has no optional path parameter. List the path with ${describe(name)} and without it.`,
        );
      }
      patterns.set(name, hono ?? express);
      return `{${name}}`;
    },
  );
  const schemas = [...template.matchAll(/\{([^{}]+)\}/g)].map(([, name = '']) => {
    const pattern = patterns.get(name);
    return [name, { type: 'string', ...(pattern && { pattern: `^(?:${pattern})$` }) }] as const;
  });
  return { template, schemas: new Map(schemas) };
}

function listOf(owner: Members): unknown[] {
  return Array.isArray(owner.parameters) ? owner.parameters : [];
}

/** The names of the path parameters in a list. Nothing, if a reference hides what one is. */
function declaredNames(parameters: unknown[], shared: unknown): unknown[] | undefined {
  const resolved = parameters.map((parameter) => {
    if (!isJsonObject(parameter) || typeof parameter.$ref !== 'string') return parameter;
    const name = /^#\/components\/parameters\/(.*)/.exec(parameter.$ref)?.[1];
    return name && isJsonObject(shared) ? shared[name] : undefined;
  });
  if (
    !resolved.every((parameter): parameter is Members => isJsonObject(parameter) && !parameter.$ref)
  )
    return undefined;
  return resolved.filter((parameter) => parameter.in === 'path').map(({ name }) => name);
}

function declareParameters(
  route: string,
  item: Members,
  schemas: Map<string, Members>,
  shared: unknown,
): void {
  const others = isJsonObject(item.additionalOperations) ? item.additionalOperations : {};
  const operations: [Path, unknown][] = [
    ...METHODS.map((method): [Path, unknown] => [[method], item[method]]),
    ...Object.keys(others).map((method): [Path, unknown] => [
      ['additionalOperations', method],
      others[method],
    ]),
  ];
  for (const [steps, operation] of operations) {
    if (!isJsonObject(operation)) continue;
    const declared = declaredNames([...listOf(item), ...listOf(operation)], shared);
    if (!declared) continue;
    for (const name of declared) {
      if (schemas.has(name as string)) continue;
      refuse(
        ['paths', route, ...steps, 'parameters'],
        `the path has no parameter ${describe(name)}. Give both the same name.`,
      );
    }
    const missing = [...schemas]
      .filter(([name]) => !declared.includes(name))
      .map(([name, schema]) => ({ name, in: 'path', required: true, schema: { ...schema } }));
    if (missing.length) operation.parameters = [...missing, ...listOf(operation)];
  }
}

/** Two spellings of one path become one item, as long as that changes neither. */
function mergeItems(route: string, earlier: unknown, item: unknown): unknown {
  if (earlier === undefined) return item;
  if (isJsonObject(earlier) && isJsonObject(item)) {
    const clashes = Object.keys(item).some((key) => Object.hasOwn(earlier, key));
    if (!clashes && !earlier.parameters && !item.parameters) return { ...earlier, ...item };
  }
  refuse(['paths', route], 'an earlier key stands for the same path. Join the two.');
}

/** Rewrites the keys of `paths` as templates, and declares the parameters that they name. */
export function finishPaths(paths: Members, sharedParameters: unknown): Members {
  const result: Members = {};
  for (const [route, item] of Object.entries(paths)) {
    if (!route.startsWith('/')) {
      setOwn(result, route, item);
      continue;
    }
    const { template, schemas } = toTemplate(route);
    if (isJsonObject(item)) declareParameters(route, item, schemas, sharedParameters);
    result[template] = mergeItems(route, result[template], item);
  }
  return result;
}
