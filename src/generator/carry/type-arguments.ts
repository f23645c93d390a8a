import type { Node } from 'oxc-parser';
import type { Site } from '../load/project-module.ts';
import type { Tracer } from '../load/tracer.ts';
import { holds } from '../load/values.ts';
import { nameOf } from '../syntax.ts';
import { asNode, scopesOf, type Variable } from './scope.ts';

/** A type as a source spells it, and the call that it is an argument of. */
export interface TypeArgument {
  readonly node: Node;
  readonly site: Site;
}

/** The type argument at `index` of the call at `site`. */
export function typeArgumentAt(site: Site, index: number): TypeArgument | undefined {
  const call = scopesOf(site.module).nodeAt(site);
  const node = call.type === 'CallExpression' ? call.typeArguments?.params[index] : undefined;
  return node && { node, site };
}

/** What the call at `site` calls, if that is a plain name, or a member of one. */
function calleeAt(site: Site): unknown {
  const { text } = site.module.compiled;
  const [name] = /^[\w$.]+(?=\s*<)/.exec(text.slice(site.start, site.end)) ?? [];
  return name && site.read(name);
}

/** What a factory's type parameter stood for in the call that made the value at `made`. */
export function typeArgumentFor(
  tracer: Tracer,
  made: Site,
  parameter: Variable,
): TypeArgument | undefined {
  const scopes = scopesOf(made.module);
  const declaration = asNode(parameter.defs[0]?.node ?? {});
  const [list, factory] = scopes.ancestorsOf(declaration);
  if (list?.type !== 'TSTypeParameterDeclaration' || !factory) return undefined;
  const name = factory.type === 'FunctionDeclaration' && factory.id && nameOf(factory.id);
  const isFactory = (callee: unknown): boolean => {
    const [site] = tracer.sitesOf(callee);
    if (site) return site.module === made.module && site.start === factory.start;
    // A declaration at the top level is not traced.
    return !!name && scopes.topLevel.has(name) && made.module.read(name) === callee;
  };
  const call = tracer.typedCalls.find(
    ({ value, site }) =>
      holds(value, (part) => tracer.sitesOf(part).includes(made)) && isFactory(calleeAt(site)),
  );
  return call && typeArgumentAt(call.site, (list.params as Node[]).indexOf(declaration));
}
