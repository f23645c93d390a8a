import { kindOf } from '../types/table.ts';
import { builderOf } from './builders.ts';
import { type Frame, hasFramesAt } from './call-stack.ts';
import type { Wrapper } from './run-text.ts';
import { blankSchema, trace } from './trace.ts';

/** The calls that one wrapper leaves on the stack. Compiled for old engines, it may leave several. */
type Signature = readonly [wrapper: Wrapper, frames: readonly Frame[]];

const SCHEMA_WRAPPERS = ['message', 'config', 'fallback', 'cache'] as const;

function signatureOf(wrapper: Wrapper, async: boolean): Signature[] {
  const kind = kindOf({ type: wrapper });
  const callOf = blankSchema();
  const sample =
    async && kind.async !== 'optional' ? undefined : builderOf(kind, async)?.(callOf, {});
  const frames = sample && trace(sample, { callOf, reads: sample.cache ? 1 : 0 })?.frames;
  return frames?.length ? [[wrapper, frames]] : [];
}

let signatures: Signature[] | undefined;

/**
 * Names each layer of a trace, outermost first. One that is not a wrapper of the installed Valibot
 * stays a frame.
 */
export function nameLayers(frames: readonly Frame[]): (Wrapper | Frame)[] {
  signatures ??= SCHEMA_WRAPPERS.flatMap((wrapper) =>
    [false, true].flatMap((async) => signatureOf(wrapper, async)),
  );
  const layers: (Wrapper | Frame)[] = [];
  for (let index = 0; index < frames.length; ) {
    const known = signatures.find(([, own]) => hasFramesAt(frames, own, index));
    layers.push(known?.[0] ?? (frames[index] as Frame));
    index += known?.[1].length ?? 1;
  }
  return layers;
}
