// An esbuild plugin. It runs src/types/row-data.ts while building, and puts the plain data that it
// exports in its place. A bundler can drop unused data, but not the calls that would make it.
import { createJiti } from 'jiti';

/** An object or an array that stands in this many places or more is written once. */
const OFTEN = 20;

const isContainer = (value) => typeof value === 'object' && value !== null;

/** The source of a module with the same exports, which must be plain data. */
export function printData(exports) {
  const uses = new Map();
  const count = (value) => {
    if (!isContainer(value)) return;
    uses.set(value, (uses.get(value) ?? 0) + 1);
    if (uses.get(value) === 1) Object.values(value).forEach(count);
  };
  Object.values(exports).forEach(count);

  const shared = [...uses.keys()].filter((value) => uses.get(value) >= OFTEN).reverse();
  const print = (value) =>
    shared.includes(value) ? `shared${shared.indexOf(value)}` : printWhole(value);
  const printWhole = (value) => {
    if (value === undefined) return 'undefined';
    if (Array.isArray(value)) return `[${value.map(print).join(', ')}]`;
    if (!isContainer(value)) return JSON.stringify(value);
    const members = Object.entries(value).map(
      ([key, one]) => `${JSON.stringify(key)}: ${print(one)}`,
    );
    return `{ ${members.join(', ')} }`;
  };
  return [
    ...shared.map((value, index) => `const shared${index} = ${printWhole(value)};`),
    ...Object.entries(exports).map(([name, value]) => `export const ${name} = ${print(value)};`),
  ].join('\n');
}

export const foldData = {
  name: 'fold-data',
  setup(build) {
    build.onLoad({ filter: /[\\/]src[\\/]types[\\/]row-data\.ts$/ }, async ({ path }) => ({
      contents: printData({ ...(await createJiti(path, { interopDefault: false }).import(path)) }),
    }));
  },
};
