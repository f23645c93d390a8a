import { useEffect, useMemo, useState } from 'preact/hooks';
import * as v from 'valibot';
import type { SerializedSchema } from '../../document/envelope.ts';
import { coerce } from '../../edit/coerce/index.ts';
import { createSample } from '../../introspect/sample/index.ts';
import type { AnySchema } from '../../valibot/live.ts';
import { toValibot } from '../../valibot/to-valibot.ts';
import { withoutSlowPatterns } from '../model/slow-patterns.ts';
import { useEditor } from '../state/hooks.ts';

export interface Issue {
  readonly path: readonly unknown[];
  readonly message: string;
}

export interface Outcome {
  readonly output: unknown;
  readonly issues: readonly Issue[];
}

/** A document as it can be run here. */
export interface Trial {
  readonly document: SerializedSchema;
  /** A document of definitions alone is tried on its first. */
  readonly definition: string | undefined;
  readonly slowPatterns: readonly string[];
  sample(): unknown;
  run(data: unknown): Promise<Outcome>;
}

export function useTrial(original: SerializedSchema, from: 'form' | 'json'): Trial {
  const { dictionary } = useEditor();
  return useMemo(() => {
    const { document, patterns } = withoutSlowPatterns(original);
    const definition = document.node ? undefined : document.definitions?.[0]?.name;
    const options = { dictionary, definition };
    let schema: AnySchema | undefined;
    const run = async (data: unknown): Promise<Outcome> => {
      try {
        schema ??= toValibot<AnySchema>(coerce(document, { from }), options);
        const { output, issues = [] } = await v.safeParseAsync(schema, data);
        const keysOf = (path: readonly { key: unknown }[] = []) => path.map(({ key }) => key);
        return {
          output,
          issues: issues.map(({ path, message }) => ({ path: keysOf(path), message })),
        };
      } catch (error) {
        return { output: undefined, issues: [{ path: [], message: `Checking failed: ${error}` }] };
      }
    };
    const sample = (): unknown => {
      try {
        return createSample(document, options);
      } catch {
        return undefined;
      }
    };
    return { document, definition, slowPatterns: patterns, sample, run };
  }, [original, dictionary]);
}

/** What a trial makes of some data. The last outcome stays until the next is there. */
export function useOutcome(
  trial: Trial,
  data: { value: unknown } | undefined,
): Outcome | undefined {
  const [outcome, setOutcome] = useState<Outcome>();
  useEffect(() => {
    let isWanted = true;
    if (data) trial.run(data.value).then((result) => isWanted && setOutcome(result));
    else setOutcome(undefined);
    return () => {
      isWanted = false;
    };
  }, [trial, data]);
  return data && outcome;
}

/** Data as JSON. A file is written as its name, type and size. */
export function toJson(value: unknown): string {
  const replace = (_key: string, member: unknown): unknown => {
    if (member instanceof Set) return [...member];
    if (member instanceof Map) {
      const hasNames = [...member.keys()].every((key) => typeof key === 'string');
      return hasNames ? Object.fromEntries(member) : [...member];
    }
    if (member instanceof Blob) {
      return { $file: (member as File).name ?? '', type: member.type, size: member.size };
    }
    return typeof member === 'bigint' ? `${member}` : member;
  };
  return JSON.stringify(value, replace, 2) ?? 'null';
}

const LARGEST_FILE = 2 ** 27;

export function fromJson(text: string): unknown {
  return JSON.parse(text, (_key, member) => {
    if (typeof member?.$file !== 'string') return member;
    const bytes = new Uint8Array(Math.min(member.size, LARGEST_FILE));
    return new File([bytes], member.$file, { type: member.type });
  });
}
