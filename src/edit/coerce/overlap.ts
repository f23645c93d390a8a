import { entriesOf } from '../../analysis/entries.ts';
import type { Inputs } from '../../analysis/inputs.ts';
import { listedValues } from '../../analysis/node-facts.ts';
import { partsOf, schemasOfItem, schemasOfKey } from '../../analysis/parts.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';
import type { Readings } from './readings.ts';

/** Finds the unions in which a coerced option could take what was meant for another. */
export class Overlap {
  readonly #inputs: Inputs;
  readonly #readings: Readings;

  constructor(inputs: Inputs, readings: Readings) {
    this.#inputs = inputs;
    this.#readings = readings;
  }

  /** Whether two of the options have parts, and no tag tells them apart. */
  hasUntagged(options: readonly LooseNode[]): boolean {
    return this.#somePair(options, (first, second) => this.#pairs(first, second).length > 0);
  }

  /** Whether an option would convert a part that a later one takes as it is sent. */
  hasRivals(options: readonly LooseNode[]): boolean {
    const seen = new Map<LooseNode, Set<LooseNode>>();
    const compete = (first: LooseNode, second: LooseNode): boolean =>
      this.#pairs(first, second).some(([one, other]) => {
        const met = seen.get(one) ?? new Set();
        if (met.size === met.add(other).size) return false;
        seen.set(one, met);
        return matchingParts(one, other).some(
          ([part, rival]) => this.#takesSent(part, rival) || compete(part, rival),
        );
      });
    return this.#somePair(options, compete);
  }

  #somePair(
    options: readonly LooseNode[],
    test: (first: LooseNode, second: LooseNode) => boolean,
  ): boolean {
    const holders = options.filter((option) => this.#containers(option).length);
    return holders.some((first, index) => holders.slice(index + 1).some((one) => test(first, one)));
  }

  #containers(node: LooseNode): LooseNode[] {
    return this.#inputs.seeing([node]).filter((one) => one.entries || partsOf(one).length);
  }

  #pairs(first: LooseNode, second: LooseNode): [LooseNode, LooseNode][] {
    const others = this.#containers(second);
    return this.#containers(first).flatMap((one) =>
      others.flatMap((other) =>
        this.#haveOtherTags(one, other) ? [] : [[one, other] as [LooseNode, LooseNode]],
      ),
    );
  }

  /** Whether two objects list values for one key, and none that read alike. */
  #haveOtherTags(one: LooseNode, other: LooseNode): boolean {
    return entriesOf(one).some(({ key, schema }) => {
      const own = this.#listedTexts(schema);
      const [rival] = own ? schemasOfKey([other], key) : [];
      return rival && this.#listedTexts(rival)?.every((text) => !own?.includes(text));
    });
  }

  /** The only values that a schema takes, as they would be sent, if it lists them. */
  #listedTexts(node: LooseNode): string[] | undefined {
    const lists = this.#inputs
      .seeing([node])
      .filter((one) => kindOf(one).gives !== 'derived' || kindOf(one).family === 'literal')
      .map(listedValues);
    return lists.length && !lists.includes(undefined)
      ? lists.flat().map((value) => `${(value as { value?: unknown } | null)?.value ?? value}`)
      : undefined;
  }

  #takesSent(part: LooseNode, rival: LooseNode): boolean {
    const to = this.#readings.at(part, [])?.to ?? [];
    const sent = to.flatMap((reading) =>
      reading === 'unchanged' ? [] : this.#readings.sentAs(reading),
    );
    const [own, taken] = [this.#inputs.types(part), this.#inputs.types(rival)];
    return !!own && sent.some((type) => !taken || taken.has(type));
  }
}

function matchingParts(one: LooseNode, other: LooseNode): [LooseNode, LooseNode][] {
  const cross = (parts: LooseNode[], rivals: LooseNode[]): [LooseNode, LooseNode][] =>
    parts.flatMap((part) => rivals.map((rival): [LooseNode, LooseNode] => [part, rival]));
  const keys = [undefined, ...[one, other].flatMap(entriesOf).map(({ key }) => key)];
  return [
    ...keys.flatMap((key) => cross(schemasOfKey([one], key), schemasOfKey([other], key))),
    ...cross(schemasOfItem([one]), schemasOfItem([other])),
  ];
}
