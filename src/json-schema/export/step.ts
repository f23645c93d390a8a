import { describe } from '../../document/errors.ts';
import type { Category } from '../../types/kind.ts';
import type { RuleContext } from '../../types/mapping/rule.ts';
import { type Change, hasChange, type Shape } from '../../types/mapping/shape.ts';
import { CHOOSE_TYPE_MODE } from '../../types/mapping/transformed.ts';
import type { AstNode, LooseNode, SchemaNode } from '../../types/nodes.ts';
import { builderName, kindOf } from '../../types/table.ts';
import { isLiveItem } from '../../valibot/live.ts';
import { formatOfPattern } from '../format-patterns.ts';
import type { Settings } from './options.ts';
import type { Problem, Problems } from './problems.ts';
import { readArguments } from './rules.ts';
import type { Source } from './source.ts';

/** The conversion of a root or of one definition. */
export interface Run {
  readonly source: Source;
  readonly settings: Settings;
  readonly rules: Readonly<Record<string, unknown>>;
  readonly problems: (Problem | Problems)[];
  /** How many rules have been left out, reported or not. */
  losses: number;
  convert(node: SchemaNode): Shape;
  definition(name: string): Shape;
}

/** A point in a run that it can go back to. */
export interface Mark {
  readonly problems: number;
  readonly losses: number;
}

export function markOf(run: Run): Mark {
  return { problems: run.problems.length, losses: run.losses };
}

/** Forgets what was refused or left out since a mark. */
export function rewind(run: Run, mark: Mark): void {
  run.problems.length = Math.min(run.problems.length, mark.problems);
  run.losses = mark.losses;
}

/** The conversion of one item of a pipe, as its rule sees it. */
export class Step implements RuleContext {
  readonly node: AstNode;
  readonly category: Category;
  readonly settings: Settings;
  readonly #run: Run;
  readonly #pipeStart: Mark;

  constructor(node: AstNode, run: Run, pipeStart: Mark) {
    this.node = node;
    this.category = ((node as LooseNode).kind as Category | undefined) ?? kindOf(node).category;
    this.settings = run.settings;
    this.#run = run;
    this.#pipeStart = pipeStart;
  }

  /** The node's type or, for a user's own schema or action in the dictionary, the type of that. */
  get type(): string {
    const { node } = this;
    const entry =
      node.type === 'dictionary' && this.#run.source.resolve({ ...node, tagged: 'dictionary' });
    return isLiveItem(entry) ? entry.type : node.type;
  }

  /** Calls the rule of the node's kind. An action's rule is given the shape before it. */
  applyRule<TResult>(shape?: Shape): TResult {
    const { rules, source } = this.#run;
    const rule = rules[this.node.type] as (...args: unknown[]) => TResult;
    return rule(readArguments(kindOf(this.node).fields, this.node, source.resolve), this, shape);
  }

  convert(node: SchemaNode): Shape {
    return this.#run.convert(node);
  }

  sketch(node: SchemaNode): Shape {
    const mark = markOf(this.#run);
    const shape = this.convert(node);
    rewind(this.#run, mark);
    return shape;
  }

  definition(name: string): Shape {
    return this.#run.definition(name);
  }

  build(): Record<string, unknown> {
    const { pipe, ...bare } = this.node as LooseNode;
    return this.#run.source.decoder.node(pipe ? (bare as LooseNode) : (this.node as LooseNode));
  }

  accepts(node: SchemaNode, value: unknown): boolean | undefined {
    return this.#run.source.prober.accepts(node as LooseNode, value);
  }

  /** Whether this node, a check, passes a value. Nothing if that cannot be said. */
  passes(value: unknown): boolean | undefined {
    return this.#run.source.prober.passes(this.node as LooseNode, value);
  }

  formatOf(regex: unknown): string | undefined {
    return regex instanceof RegExp && regex.flags === 'u'
      ? formatOfPattern(regex.source)
      : undefined;
  }

  /** What a message calls this node. */
  get #subject(): string {
    const node = this.node as LooseNode;
    const builder = node.type === 'dictionary' ? this.type : builderName(kindOf(node), node.async);
    return builder === 'dictionary' ? `the dictionary entry ${describe(node.key)}` : `${builder}()`;
  }

  refuse(cause: string, remedy?: string): undefined {
    const usual =
      this.category === 'schema'
        ? 'describe it in overrideSchema'
        : `describe it in overrideAction, pass it over with ignoreActions: ['${this.type}']`;
    const remedies = remedy ? `${remedy}. Otherwise ${usual}` : `Either ${usual}`;
    const isLeftOut = this.settings.profile && this.settings.errorMode === 'warn';
    const otherwise = isLeftOut ? 'tell the model in a description' : "set errorMode to 'warn'";
    const reason = `${this.#subject} ${cause}. ${remedies}, or ${otherwise}.`;
    this.#run.problems.push({ node: this.node, reason });
    return this.loosen();
  }

  loosen(): undefined {
    this.#run.losses++;
  }

  seesChange(shape: Shape, ...changes: Change[]): boolean {
    const { typeMode } = this.settings;
    if (typeMode === 'output' || !hasChange(shape, ...changes)) return false;
    if (typeMode === 'ignore') {
      this.refuse('checks a value that is no longer the input', CHOOSE_TYPE_MODE);
    } else if (this.settings.forTools || this.settings.warnsOfLaterChecks) {
      const reason = `${this.#subject} checks a value that is no longer the input, so the JSON Schema leaves it out. Say it in a description, or set errorMode to 'ignore'.`;
      this.#run.problems.push({ node: this.node, reason, isWarning: true });
    }
    this.loosen();
    return true;
  }

  startOver(): void {
    rewind(this.#run, this.#pipeStart);
  }
}
