import type { Node } from 'oxc-parser';
import { scopesOf } from '../carry/scope.ts';
import { recordOf } from '../load/call-stack.ts';
import { HOOKS } from '../load/instrument.ts';
import { valibotNames } from '../load/packages.ts';
import type { CallRecord, ProjectModule, Site } from '../load/project-module.ts';
import { namesIn, partsOfCall } from './syntax.ts';

/** A node of a source, with what is known of the evaluation that is meant. */
export interface Expression {
  readonly module: ProjectModule;
  readonly node: Node;
  /** The call that the node ran in, whose arguments are the parameters in it. */
  readonly caller?: Expression | undefined;
  /** Reads the variables around it, if this is one evaluation that was seen. */
  readonly site?: Site | undefined;
}

/** What a callee such as `m.required` holds, if it can be read without running anything again. */
export function calleeOf({ module, node, site }: Expression): unknown {
  const [name, ...keys] = namesIn(partsOfCall(node).callee) ?? [];
  const scope =
    site?.end === node.end ? site : (recordOf({ module, end: node.end })?.site ?? module);
  try {
    return name && keys.reduce((owner, key) => Reflect.get(Object(owner), key), scope.read(name));
  } catch {
    return undefined;
  }
}

/** The name under which Valibot exports what a call calls. */
export function valibotNameOf(call: Expression): string | undefined {
  return valibotNames.get(calleeOf(call) as object);
}

/** Whether a call hands its arguments straight to one of the project's functions. */
export function callsProject(call: Expression): boolean {
  const callee = call.node.type !== 'NewExpression' && calleeOf(call);
  return typeof callee === 'function' && Function.prototype.toString.call(callee).includes(HOOKS);
}

/** The call at a site, as it ran that time. */
export function expressionAt(site: Site): Expression {
  const node = scopesOf(site.module).nodeAt(site);
  return {
    module: site.module,
    node,
    site,
    // Most searches never ask, and each caller costs the analysis of its module.
    get caller() {
      const caller = site.caller && expressionAt(site.caller);
      Object.defineProperty(this, 'caller', { value: caller });
      return caller;
    },
  };
}

/** The call of a record, whichever time it ran. */
export function expressionOf({ site }: CallRecord): Expression {
  return { module: site.module, node: scopesOf(site.module).nodeAt(site) };
}

/** The call that gave the function `fn` its arguments while `inner` ran, if that is known. */
export function callOf(fn: Node, inner: Expression): Expression | undefined {
  const callers = inner.module.functions.get(fn.start)?.callers;
  for (let call = inner.caller; call; call = call.caller) {
    const record = recordOf({ module: call.module, end: call.node.end });
    if (record && callers?.has(record)) return call;
  }
  return undefined;
}
