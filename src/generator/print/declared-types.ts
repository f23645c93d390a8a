import type { Node } from 'oxc-parser';
import type { Carrier } from '../carry/carrier.ts';
import { firstOf, Refusal, type Snippet } from '../carry/pieces.ts';
import { annotationOf, asNode, scopesOf } from '../carry/scope.ts';

/** What a source says of a schema's type, as the code that goes before and after its value. */
export interface DeclaredTypes {
  readonly annotation?: Snippet | undefined;
  readonly assertion?: Snippet | undefined;
}

const SCHEMA_TYPE = /\bas\s+(?:\w+\.)?(?:Generic|Base)Schema(?:Async)?<(?!any\b|unknown>)/;

/**
 * The types that the builder calls alone would not give a schema. An annotation mostly says less
 * than they do, so it is kept only if `isNeeded`, or for `custom`, which takes its type from it.
 */
export function declaredTypesOf(
  carrier: Carrier,
  schema: object | undefined,
  isNeeded: boolean,
): DeclaredTypes {
  const [holder] = carrier.holders.of(schema);
  if (!holder || holder.isImport) return {};
  const { module, name } = holder;
  const keepsAnnotation = isNeeded || Reflect.get(schema as object, 'type') === 'custom';
  if (!keepsAnnotation && !SCHEMA_TYPE.test(module.compiled.text)) return {};

  const copy = (node: Node | undefined): Snippet | undefined => {
    const code = node && firstOf([() => carrier.copy(module, node)]);
    return code instanceof Refusal ? undefined : code;
  };
  const variable = scopesOf(module).topLevel.get(name);
  const declarator = variable?.defs
    .map(({ node }) => asNode(node))
    .find((node) => node.type === 'VariableDeclarator');
  const cast = declarator?.init?.type === 'TSAsExpression' ? declarator.init : undefined;
  const isSchemaType =
    cast && SCHEMA_TYPE.test(module.compiled.text.slice(cast.expression.end, cast.end));
  const asserted = isSchemaType ? copy(cast.typeAnnotation) : undefined;
  return {
    annotation: keepsAnnotation ? copy(annotationOf(variable)) : undefined,
    assertion: asserted && [' as unknown as ', ...asserted],
  };
}
