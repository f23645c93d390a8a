import { builderName, isAmong } from '../../types/table.ts';
import { argumentOf } from '../../valibot/inspect.ts';
import {
  type BuilderCall,
  isLiveItem,
  isValibotSchema,
  type LiveItem,
} from '../../valibot/live.ts';
import { adapterCallback } from '../drizzle/adapter.ts';
import { holdsValues } from '../load/builders.ts';
import { rawCalls } from '../load/packages.ts';
import type { Site } from '../load/project-module.ts';
import { builderCallOf } from '../load/values.ts';
import type { Project } from '../project.ts';
import type { VolatileArgument } from '../volatile/volatile-values.ts';
import type { Carrier } from './carrier.ts';
import type { Holder } from './holders.ts';
import type { Snippet } from './pieces.ts';
import { mayRepeat, repeatArgument } from './repeat.ts';
import { scopesOf } from './scope.ts';

/** The code for a dictionary key, and its type if that can be named. */
export interface Entry {
  readonly code: Snippet;
  readonly type?: Snippet | undefined;
  /** It is a schema that an object may not leave out. */
  readonly isRequired?: boolean;
}

/** The call of Valibot's that made an item, if it has type arguments, as `v.custom<Id>(…)` has. */
function typedSiteOf(project: Project, item: LiveItem): Site | undefined {
  const [site] = project.tracer.sitesOf(item);
  const builder = typeof item.reference === 'function' ? item.reference.name : '';
  const text = site?.module.compiled.text.slice(site.start, site.end) ?? '';
  return /^(?:[\w$]+\.)?(\w+)\s*</.exec(text)?.[1] === builder ? site : undefined;
}

/** The TypeScript `enum` declaration of an object. */
function enumHolderOf(project: Project, object: unknown): Holder | undefined {
  return project.holders.of(object).find(({ module, name, isImport }) => {
    const mayBeOne = !isImport && /\benum\s+[\w$]+\s*\{/.test(module.compiled.text);
    return mayBeOne && scopesOf(module).topLevel.get(name)?.defs[0]?.type === 'TSEnumName';
  });
}

/** Whether an item has types that a document cannot hold, so that it is written as a whole. */
export function hasOwnTypes(project: Project, item: LiveItem): boolean {
  if (!isAmong(item, ['custom', 'check', 'transform', 'guard', 'enum'])) return false;
  const call = builderCallOf(item);
  if (call?.kind.type !== item.type) return false;
  if (item.type === 'enum') return Boolean(enumHolderOf(project, item.enum));
  return Boolean(typedSiteOf(project, item) ?? adapterCallback(item.check)?.type);
}

/** Whether the node of an item can hold a dictionary key in the place of this argument. */
export function takesKey({ field }: VolatileArgument): boolean {
  return (
    field.type === 'value' &&
    (field.accepts.includes('dictionary') || field.accepts.includes('function'))
  );
}

/** Whether an item is written as a whole, as it repeats an argument that its node cannot hold. */
export function repeatsWhole(project: Project, item: LiveItem): boolean {
  const repeated = project.volatile.argumentsOf(item).filter(mayRepeat);
  if (repeated.every(takesKey)) return false;
  return Boolean(builderCallOf(item)?.kind.args.every(([, field]) => holdsValues(field)));
}

function builderCall(builder: string, types: Snippet, args: Snippet[]): Snippet {
  const list = args.flatMap((code, index) => (index ? [', ', ...code] : code));
  return [`v.${builder}`, ...types, '(', ...list, ')'];
}

function schemaType(output: Snippet): Snippet {
  return ['v.GenericSchema<', ...output, '>'];
}

function itemEntry(project: Project, carrier: Carrier, item: LiveItem): Entry | undefined {
  const raw = rawCalls.get(item);
  const { typescript } = carrier.target;
  if (!raw && !(typescript && hasOwnTypes(project, item)) && !repeatsWhole(project, item))
    return undefined;
  const site = typescript ? typedSiteOf(project, item) : undefined;
  const node = site && scopesOf(site.module).nodeAt(site);
  const given = node?.type === 'CallExpression' ? node.typeArguments : undefined;
  const standIn = adapterCallback(item.check)?.type;
  const written = site && given && carrier.copy(site.module, given, site);
  // A factory's type parameter has become `any`. An action does better with the types of its pipe.
  const isVague = item.kind !== 'schema' && written?.includes('any');
  const types = (!isVague && written) || (standIn ? ['<', ...standIn, '>'] : []);
  if (raw) {
    const args = raw.args.map((argument) => carrier.value(argument));
    return { code: builderCall(raw.builder, types, args) };
  }

  const call = builderCallOf(item) as BuilderCall;
  const { kind, async, args } = call;
  const volatile = project.volatile.argumentsOf(item);
  const holder = enumHolderOf(project, args.enum);
  // A copy of an enum is compatible with the original, and needs no import.
  const members = holder && carrier.held(holder);
  const isGiven = (name: string): boolean =>
    argumentOf(call, name) !== undefined || volatile.some((one) => one.name === name);
  const code = kind.args
    .slice(0, kind.args.findLastIndex(([name]) => isGiven(name)) + 1)
    .map(([name]) => {
      const repeated = volatile.find((one) => one.name === name);
      if (repeated) return repeatArgument(carrier, repeated);
      return (name === 'enum' && members) || carrier.expression(argumentOf(call, name));
    });
  const first = site && given?.params[0] && carrier.copy(site.module, given.params[0], site);
  const output = members ?? (item.type === 'custom' ? (first ?? standIn) : undefined);
  return {
    code: builderCall(builderName(kind, async), types, code),
    type: output && schemaType(output),
    isRequired: true,
  };
}

/**
 * The code for a value that the encoder could not store. `whole` is for a schema that it could not
 * read.
 */
export function entryFor(
  project: Project,
  carrier: Carrier,
  value: unknown,
  whole: boolean,
): Entry {
  const listed = carrier.fromDictionary(value);
  const item = !listed && isLiveItem(value) && itemEntry(project, carrier, value);
  if (item) return item;
  const code =
    listed ?? (isValibotSchema(value) && !whole ? carrier.schema(value) : carrier.value(value));
  const [head, ...rest] = code;
  const isName = typeof head === 'object' && rest.every((part) => /^(\.[\w$]+)*$/.test(`${part}`));
  return { code, type: isName ? ['typeof ', ...code] : undefined };
}
