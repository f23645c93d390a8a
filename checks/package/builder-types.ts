// Checked as ESM only: each format declares the element's tag, so one program cannot have both.
import type { BeliktoBuilder } from 'belikto/builder';

export const element: BeliktoBuilder = document.createElement('belikto-builder');
