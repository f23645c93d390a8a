import type { AstNode, SchemaNode } from '../../../types/nodes.ts';
import { kindOf } from '../../../types/table.ts';
import { entriesByKey } from '../link/members.ts';

export function isRequired(entry: SchemaNode | undefined): boolean {
  return !!entry && !kindOf(entry).omissible;
}

/** Whether a node takes every value as it is. Annotations do not count. */
export function takesAnything(node: AstNode): boolean {
  return node.type === 'unknown' && !checksOf(node).length;
}

/** The items of a node's pipe, without its annotations. */
export function checksOf(node: AstNode): AstNode[] {
  return (node as SchemaNode).pipe?.filter((item) => kindOf(item).category !== 'metadata') ?? [];
}

/** Whether an object schema is a record that takes every object. */
export function isFreeForm(node: AstNode): boolean {
  if (node.type !== 'record') return false;
  return node.key.type === 'string' && !node.key.pipe && takesAnything(node.value);
}

/** Valibot's object schemas take an array, unless they require a key that no array has. */
export function takesArrays(object: AstNode): boolean {
  const isOfArrays = (key: string): boolean => key in Array.prototype || /^\d+$/.test(key);
  return ![...entriesByKey(object)].some(([key, entry]) => isRequired(entry) && !isOfArrays(key));
}

/** Valibot looks for a declared key with `in`, and so finds `constructor` in every object. */
export function declaresInheritedKey(object: AstNode): boolean {
  return [...entriesByKey(object).keys()].some((key) => key in Object.prototype);
}

/** Valibot neither checks nor copies these keys where they are not declared. */
export function isSkippedKey(key: string): boolean {
  return key === '__proto__' || key === 'constructor' || key === 'prototype';
}

/** Whether an object schema gives the same verdicts without the `json_object` around it. */
export function isExactAlone(object: AstNode, isGivenObjects: boolean): boolean {
  const checksRest = object.type === 'object_with_rest' || object.type === 'record';
  return !checksRest && !declaresInheritedKey(object) && (isGivenObjects || !takesArrays(object));
}
