import * as v from 'valibot';
import { traitsOf } from '../../types/table.ts';
import type { LiveItem } from '../../valibot/live.ts';
import { typeArgumentAt } from '../carry/type-arguments.ts';
import type { Site } from '../load/project-module.ts';
import { isItem, ownEntries } from '../load/values.ts';
import type { Project } from '../project.ts';
import type { Schema } from './database/library.ts';
import type { DeclaredSchemas } from './drizzle.ts';
import { columnsOf, type DrizzleColumn, sqlNameOf } from './entities.ts';
import { inferenceIn, schemaBehind } from './inferred-types.ts';
import { typeCallOf } from './type-calls.ts';

/** What a schema may give, and get back from JSON as it was. */
const JSON_OUTPUTS = [
  'string',
  'number',
  'boolean',
  'null',
  'undefined',
  'array',
  'object',
  'same',
  'unknown',
  'any',
  'derived',
];

/** The schemas and actions in a schema. A getter that throws, or has no end, gives `undefined`. */
function itemsOf(schema: object): LiveItem[] | undefined {
  const parts = new Set<object>([schema]);
  const getters = new Set<unknown>();
  for (const part of parts) {
    for (const [, member] of ownEntries(part))
      if (member && typeof member === 'object') parts.add(member);
    const getter = isItem(part) && part.getter;
    if (typeof getter !== 'function' || getters.has(getter)) continue;
    if (getter.length || getters.add(getter).size > 1000) return undefined;
    try {
      parts.add(Object(getter()));
    } catch {
      return undefined;
    }
  }
  return [...parts].filter(isItem);
}

function transforms(item: LiveItem): boolean {
  return item.kind === 'transformation' && !traitsOf(item).typeOnly;
}

function survivesJson(item: LiveItem): boolean {
  const { gives = 'any' } = traitsOf(item);
  return item.kind !== 'schema' || JSON_OUTPUTS.includes(gives);
}

function inArrays(schema: Schema, depth: number): Schema {
  return depth ? v.array(inArrays(schema, depth - 1)) : schema;
}

/** The call of `$type`, and how many levels of SQL array lie around the type that it gives. */
function typeOf(
  project: Project,
  column: DrizzleColumn,
  depth = 0,
): { site: Site; depth: number } | undefined {
  const site = typeCallOf(project.tracer, column);
  // In 1.0 the type is always that of an item. In 0.x an array is another column.
  if (site) return { site, depth: depth + (column.dimensions ?? 0) };
  return column.baseColumn && typeOf(project, column.baseColumn, depth + 1);
}

function holdsJson({ dataType, baseColumn }: DrizzleColumn): boolean {
  return baseColumn ? holdsJson(baseColumn) : /\bjson$/.test(dataType);
}

/** The schemas from which the JSON columns of a table take their types, as `v.InferOutput` does. */
export async function declaredSchemasOf(project: Project, table: object): Promise<DeclaredSchemas> {
  const found: DeclaredSchemas = new Map();
  for (const [key, column] of columnsOf(table)) {
    const { site, depth = 0 } = (holdsJson(column) && typeOf(project, column)) || {};
    const argument = site && typeArgumentAt(site, 0);
    const inference = argument && inferenceIn(project, site.module, argument.node);
    if (!inference) continue;
    const schema = await schemaBehind(project, inference);
    const giveUp = (reason: string): void =>
      void project.warnings.add(
        `${project.display(site.module.file)}: ${sqlNameOf(table)}.${key} takes any JSON, as ${inference.names.join('.')} ${reason}.`,
      );
    if (typeof schema === 'string' || schema.async) {
      giveUp(typeof schema === 'string' ? schema : 'is asynchronous');
      continue;
    }
    const items = itemsOf(schema);
    const isUnchanging = items?.every((item) => !transforms(item));
    if (inference.side === 'input' && !isUnchanging) {
      giveUp('would turn the input that the column stores into something else');
      continue;
    }
    // Whether the column may be left out is for the table to say.
    const item = (
      traitsOf(schema as never).omissible ? v.nonOptional(schema as Schema) : schema
    ) as Schema;
    const whole = inArrays(item, inference.depth + depth);
    // What is stored is the output. A second transformation would spoil it, and a date is text by then.
    found.set(key, {
      write: whole,
      read: isUnchanging && items?.every(survivesJson) ? whole : undefined,
    });
  }
  return found;
}
