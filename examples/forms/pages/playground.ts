import 'belikto/builder';
import type { BeliktoBuilder } from 'belikto/builder';
import { dictionary } from '../dictionary.ts';
import { find } from './dom.ts';
import { keepDraft } from './draft.ts';
import { starter } from './starter.ts';

const builder = find<BeliktoBuilder>('belikto-builder');

// Nothing is published from here, so every kind is allowed, and so are callbacks.
builder.dictionary = {
  ...dictionary,
  hasNoSpaces: (text: string): boolean => !/\s/.test(text),
  isEven: (number: number): boolean => number % 2 === 0,
  toCents: (amount: number): number => Math.round(amount * 100),
  today: (): string => new Date().toISOString().slice(0, 10),
};
keepDraft(builder, 'belikto-builder', starter);
