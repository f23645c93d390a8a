import { NamePool, toIdentifierName } from '../../../codegen/identifiers.ts';
import type { Side } from '../../../codegen/types.ts';
import type { Target } from '../../carry/target.ts';
import { HELPER_NAMES, helpersFor, printHelper } from '../helpers.ts';
import { OutputPlan } from '../output-plan.ts';
import {
  createOutput,
  type Exported,
  nameTypes,
  type Output,
  type Owner,
  type Run,
} from '../outputs.ts';
import { printModule, type SharedHelpers } from '../print-module.ts';
import { countUses, digestsOfSharable, withUsedSchemas } from './candidates.ts';
import { digestOf, type IndexedNames, printIndex, type SharedIndex } from './index-comment.ts';

const SIDES: readonly Side[] = ['output', 'input'];

/**
 * The generated module that declares what several outputs need. If files outside the run import
 * it, it is kept as it is: outputs import what it has, and declare the rest themselves.
 */
export class SharedModule {
  readonly output: Output;
  /** It is kept, and lacks a schema that several outputs need. */
  isOutdated = false;
  /** The index of the module that is kept. Absent if it is written anew. */
  readonly #kept: SharedIndex | undefined;
  #digests = new Map<string, string>();
  /** The ids of the inputs' exports, other than enums, that may come here. */
  #exported = new Set<string>();

  constructor(target: Target, kept: SharedIndex | undefined) {
    this.output = { ...createOutput({ ...target, home: undefined }, []), isShared: true };
    this.#kept = kept;
  }

  /** Becomes the owner of the schemas that it has. `read` reads the run again, and gives it. */
  takeOver(
    first: Run,
    outputs: readonly Output[],
    owners: Map<string, Owner>,
    read: () => Run,
  ): void {
    const counts = countUses(first, outputs);
    const common = [...counts].filter(([, count]) => this.#kept || count > 1).map(([id]) => id);
    const namesakes = this.#namesakesOfKept(first);
    // It imports no output, so the exports that its schemas use come along, and are re-exported.
    const ids = withUsedSchemas(first, [...common, ...namesakes]);
    this.#exported = new Set(ids.filter((id) => owners.has(id) && !counts.has(id)));
    const earlierOwners = new Map(ids.map((id) => [id, owners.get(id)]));
    const own = (exports: readonly Exported[]): void => {
      this.output.exports = exports;
      for (const [id, owner] of earlierOwners) owner ? owners.set(id, owner) : owners.delete(id);
      for (const exported of exports) owners.set(exported.id, { output: this.output, exported });
    };

    // Only a plan shows which schemas can stand here, and what their callbacks come to.
    let run = first;
    own(this.#exportsFor(run, ids));
    let plan = new OutputPlan(run, this.output);
    while (plan.isIncomplete) {
      run = read();
      plan = new OutputPlan(run, this.output);
    }
    this.#digests = digestsOfSharable(run, plan, this.#exported);
    const canStand = (id: string): boolean => this.#digests.has(id);
    const needed = withUsedSchemas(run, [...common, ...namesakes].filter(canStand));
    const sharable = this.#exportsFor(run, needed.filter(canStand));
    own(this.#kept ? sharable.flatMap((one) => this.#asKept(one) ?? []) : sharable);
    const isMissing = ({ id }: Exported): boolean => owners.get(id)?.output !== this.output;
    const isWanted = ({ id }: Exported): boolean => (counts.get(id) ?? 0) > 1 || namesakes.has(id);
    this.isOutdated = sharable.some((one) => isMissing(one) && isWanted(one));
  }

  /** The helpers that outputs import: those that several of the plans need. */
  helpersOf(plans: readonly OutputPlan[]): SharedHelpers {
    const { typescript } = this.output.target;
    const counts = new Map<string, number>();
    for (const { scope } of plans) {
      for (const name of helpersFor(scope.helpers, typescript))
        counts.set(name, (counts.get(name) ?? 0) + 1);
    }
    const isShared = ([name, count]: [string, number]): boolean =>
      this.#kept ? this.#kept.has(this.#digestOfHelper(name)) : count > 1;
    const all = new Set([...counts].filter(isShared).map(([name]) => name));
    const imported = plans
      .filter(({ output }) => output !== this.output)
      .flatMap(({ scope }) => helpersFor(scope.helpers, typescript, all));
    return { output: this.output, names: new Set(imported.filter((name) => all.has(name))) };
  }

  /** Nothing if the outputs have nothing in common. */
  print(run: Run, plan: OutputPlan, helpers: SharedHelpers): string | undefined {
    const index = new Map<string, IndexedNames>();
    for (const { id, name, types } of this.output.exports)
      index.set(this.#digests.get(id) as string, [
        name,
        ...SIDES.flatMap((side) => types.get(side) ?? []),
      ]);
    for (const name of helpers.names) index.set(this.#digestOfHelper(name), [name]);
    return index.size ? `${printModule(run, plan, helpers)}\n${printIndex(index)}\n` : undefined;
  }

  /** The exports that the kept module may declare for the sake of outputs outside the run. */
  #namesakesOfKept({ owners }: Run): Set<string> {
    const stemOf = (name: string): string => toIdentifierName(name).replace(/_?\d+$/, '');
    const stems = new Set([...(this.#kept?.values() ?? [])].map(([name]) => stemOf(name)));
    const isNamesake = ({ exported }: Owner): boolean =>
      !exported.derivation && stems.has(stemOf(exported.identifier));
    return new Set([...owners].flatMap(([id, owner]) => (isNamesake(owner) ? [id] : [])));
  }

  #digestOfHelper(name: string): string {
    const { typescript } = this.output.target;
    return digestOf(helpersFor([name], typescript).map((one) => printHelper(one, typescript)));
  }

  #exportsFor({ definitions, printer }: Run, ids: readonly string[]): Exported[] {
    const names = new NamePool(HELPER_NAMES);
    const exports = ids.map((id): Exported => {
      const { wanted, derivation } = definitions.get(id);
      const name = names.claim(toIdentifierName(wanted));
      return {
        id,
        name,
        identifier: name,
        origin: name,
        derivation,
        side: 'output',
        types: new Map(),
      };
    });
    // An export's own output passes its type on, and a recursive schema cannot do without one.
    const typed = exports.filter(
      ({ id, derivation }) => derivation || this.#exported.has(id) || printer.aliasSides(id).length,
    );
    if (this.output.target.typescript) nameTypes(typed, printer, HELPER_NAMES);
    return exports;
  }

  #asKept(exported: Exported): Exported | undefined {
    const [name, ...types] = this.#kept?.get(this.#digests.get(exported.id) as string) ?? [];
    if (!name || types.length < exported.types.size) return undefined;
    const named = new Map(types.map((type, index) => [SIDES[index] as Side, type]));
    return { ...exported, name, identifier: name, types: named };
  }
}
