import { postOrder } from '../../../document/graph.ts';
import { errorAt, locate } from '../position.ts';
import type { Report } from '../report.ts';
import { type Subschema, schemasInPlace } from '../rules.ts';

/** Reports and removes each rule that leads back to its own schema on the same value. */
export function cutEndlessRules(schemas: readonly Subschema[], report: Report): void {
  const cuts: [from: Subschema, to: Subschema][] = [];
  postOrder(
    schemas,
    ({ rules }) => rules.flatMap(schemasInPlace),
    (from, to) => cuts.push([from, to]),
  );
  for (const [from, to] of cuts) {
    const reason = `leads back to ${locate(to.position).pointer} on the same value, so validation would never end. Recurse through properties or items.`;
    report.problem('endless_definition', errorAt(from.position, [], reason));
    from.rules = from.rules.filter((rule) => !schemasInPlace(rule).includes(to));
    from.incomplete = true;
  }
}

/** Removes the options that only stand for the choice itself, as they add no value to it. */
export function dropSelfOptions(schemas: readonly Subschema[], report: Report): void {
  for (const schema of schemas.filter(({ named }) => named)) {
    const isSelf = ({ rules: [only, another] }: Subschema): boolean =>
      !another && only?.kind === 'include' && only.schema === schema;
    schema.rules = schema.rules.map((rule) => {
      if (rule.kind !== 'choice' || rule.options.every(isSelf)) return rule;
      // Beside a discriminator and shared rules, a parent lists itself to be one of its own kinds.
      if (rule.discriminator && schema.rules.some(({ kind }) => kind === 'properties')) return rule;
      const isKept = rule.options.map((option) => !isSelf(option));
      if (isKept.every(Boolean)) return rule;
      for (const { position } of rule.options.filter(isSelf)) {
        const reason =
          'is the very choice that lists it, so validation would never end. Remove it.';
        report.problem('endless_definition', errorAt(position, [], reason));
      }
      const kept = <T>(list: readonly T[]): T[] => list.filter((_, index) => isKept[index]);
      const { options, discriminator } = rule;
      return {
        ...rule,
        options: kept(options),
        discriminator: discriminator && { ...discriminator, options: kept(discriminator.options) },
      };
    });
  }
}
