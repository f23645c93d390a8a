import type { Node } from 'oxc-parser';
import type { Holders } from '../carry/holders.ts';
import type { Cause } from '../load/causes.ts';
import type { Module } from '../load/project-module.ts';
import type { Expression } from './expressions.ts';

/** What a value is used as, which decides how much of it matters. */
export type Use =
  /** A schema's structure. The values that its builders are given are searched one by one. */
  | 'schema'
  | 'data'
  /** Data that is shown to people, so that state and packages may be translating it. */
  | 'message'
  /** Only which function it is. What the function does is carried over with it. */
  | 'callback'
  /** Only which function it is, of one that gives a message. */
  | 'message function';

export function isForMessage(use: Use): boolean {
  return use === 'message' || use === 'message function';
}

export function isForFunction(use: Use): boolean {
  return use === 'callback' || use === 'message function';
}

/** Asks what the value of an expression depends on. */
export interface Question extends Expression {
  readonly use: Use;
  /** The keys that are read from the value. Its other members do not matter. */
  readonly path: readonly string[];
}

/** A search, as the functions that follow one kind of expression see it. */
export interface Searcher {
  readonly holders: Holders;
  /** Asks about another node, in the circumstances of `from` apart from `changes`. */
  ask(from: Question, node: Node, changes?: Partial<Question>): void;
  /** Asks about what a module exports. The question's path starts with the export's name. */
  askImport(question: Question, module: Module | undefined): void;
  /** Whether this is the first time that `subject` comes up in these circumstances. */
  isNew(question: Question, subject: object): boolean;
  found(at: Question, cause: Cause | undefined): void;
}

/** The question about another expression, with that one's own module and caller. */
export function movedTo(question: Question, { module, node, caller }: Expression): Question {
  return { ...question, module, node, caller, site: undefined };
}
