import { toPascalCase } from '../../../codegen/words.ts';
import { describe } from '../../../document/errors.ts';
import { METHODS } from '../positions.ts';
import { type Content, readContents, swaggerBody, swaggerResponse } from './contents.ts';
import { type Description, fieldsOf, member, type Part } from './description.ts';
import { LOCATIONS, type Parameter, readParameters } from './parameters.ts';

/** An operation of a path, a webhook or a callback, in any version, with its references followed. */
export interface Operation {
  /** In Pascal case. Another may have the same. */
  readonly name: string;
  readonly part: Part;
  /** The API makes this request itself, as it is a webhook or a callback. */
  readonly isReversed: boolean;
  /** The parameters of each location that has some, by the end of the definition's name. */
  readonly parameters: ReadonlyMap<string, Content>;
  readonly body: readonly Content[];
  /** By `200`, `4XX` or `Default`. */
  readonly responses: ReadonlyMap<string, readonly Content[]>;
}

/** A path item, with what is known of it from outside. */
interface Route {
  readonly item: Part;
  readonly isReversed: boolean;
  /** The path, if it is one. */
  readonly template?: string;
  /** The words for an operation that has no `operationId`. */
  words(method: string): string;
}

function groupParameters(
  description: Description,
  part: Part,
  parameters: readonly Parameter[],
): Map<string, Content> {
  const groups = new Map<string, Content>();
  for (const [location, ending] of LOCATIONS) {
    const fields = parameters.filter((parameter) => parameter.location === location);
    if (fields.length) groups.set(ending, { kind: location, part, fields });
  }
  // In 3.2, one parameter may stand for the whole query string.
  const whole = parameters.find(({ location }) => location === 'querystring');
  const [content] = whole ? readContents(description, whole.part) : [];
  if (whole && groups.has('Query'))
    description.problem(whole.part, 'stands beside query parameters. Remove it, or them.');
  else if (content) groups.set('Query', content);
  return groups;
}

function readResponses(description: Description, operation: Part): Map<string, Content[]> {
  const responses = new Map<string, Content[]>();
  for (const [status, written] of description.entriesButExtensions(
    member(operation, 'responses'),
  )) {
    if (!/^(?:[1-5](?:\d\d|xx)|default)$/i.test(status)) {
      description.problem(
        written,
        `${describe(status)} is no status. Use one such as 200, 4XX or default.`,
      );
      continue;
    }
    const response = description.object(written);
    const contents = description.isSwagger
      ? swaggerResponse(description, operation, response)
      : readContents(description, response);
    // A response that cannot be found says nothing, not even that it is empty.
    if (response.json !== undefined || written.json === null)
      responses.set(/^\d/.test(status) ? status.toUpperCase() : 'Default', contents);
  }
  return responses;
}

function readOperation(
  description: Description,
  route: Route,
  method: string,
  part: Part,
  shared: Part | undefined,
): Operation {
  const { operationId: id } = fieldsOf(part);
  const lists = [...(shared ? [shared] : []), member(part, 'parameters')];
  const parameters = readParameters(description, lists, part, route.template);
  const ownName = typeof id === 'string' || typeof id === 'number' ? toPascalCase(`${id}`) : '';
  return {
    name: ownName || toPascalCase(route.words(method.toLowerCase())),
    part,
    isReversed: route.isReversed,
    parameters: groupParameters(description, part, parameters),
    body: description.isSwagger
      ? swaggerBody(description, part, parameters)
      : readContents(description, description.object(part, 'requestBody')),
    responses: readResponses(description, part),
  };
}

function callbacksOf(
  description: Description,
  { name: owner, part, isReversed }: Operation,
): Route[] {
  return description.entries(member(part, 'callbacks')).flatMap(([name, callback]) =>
    description.entriesButExtensions(callback).map(([, item]) => ({
      item,
      isReversed: !isReversed,
      words: (method: string) => `${owner} ${method} ${name}`,
    })),
  );
}

function routesOf(description: Description): Route[] {
  const { root } = description;
  const route = ([key, item]: [string, Part], isReversed: boolean): Route => ({
    item,
    isReversed,
    ...(!isReversed && { template: key }),
    words: (method) => `${method} ${key}`,
  });
  // Before 3.1, Redoc's extension held the webhooks.
  const webhooks =
    'webhooks' in fieldsOf(root)
      ? description.entries(member(root, 'webhooks'))
      : description.entriesButExtensions(member(root, 'x-webhooks'));
  return [
    ...description.entriesButExtensions(member(root, 'paths')).map((one) => route(one, false)),
    ...webhooks.map((one) => route(one, true)),
  ];
}

/** Lists the operations of the paths, then of the webhooks, then of the callbacks. */
export function listOperations(description: Description): Operation[] {
  const operations: Operation[] = [];
  const routes = routesOf(description);
  const seen = new Set<unknown>();
  for (const route of routes) {
    // A path item may have fields beside its `$ref`.
    const fields = new Map(
      description
        .chain(route.item)
        .toReversed()
        .flatMap((part) => description.entries(withoutReference(part))),
    );
    const others = fields.get('additionalOperations');
    const methods = [...fields].filter(([key]) => METHODS.includes(key));
    for (const [method, written] of [...methods, ...(others ? description.entries(others) : [])]) {
      const part = { ...description.object(written), sharedAs: undefined };
      if (part.json === undefined) continue;
      const isNew = !seen.has(part.json);
      seen.add(part.json);
      // Several operations may share a callback.
      if (!isNew && route.template === undefined) continue;
      const operation = readOperation(description, route, method, part, fields.get('parameters'));
      operations.push(operation);
      if (isNew) routes.push(...callbacksOf(description, operation));
    }
  }
  return operations;
}

function withoutReference(part: Part): Part {
  const { $ref, ...fields } = fieldsOf(part);
  return $ref === undefined ? part : { ...part, json: fields };
}
