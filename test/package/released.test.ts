// Programs written against a release keep working. The list in the fixture only ever grows.
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import deno from '../../deno.json' with { type: 'json' };
import released from '../../fixtures/released/surface.json' with { type: 'json' };
import { parseArguments } from '../../src/cli/arguments.ts';
import { COMMANDS, GENERATOR } from '../../src/cli/commands/table.ts';
import { toSettings } from '../../src/cli/jobs/settings.ts';
import { surfaceOf } from '../support/surface.ts';

const current = surfaceOf(deno.exports);

describe.each(Object.entries(released.entries))('the entry %s', (entry, exports) => {
  test('has every released type, member, option and choice', () => {
    const lost = Object.entries(exports).flatMap(([name, details]) =>
      details
        .split(' ')
        .filter((detail) => !current[entry]?.[name]?.includes(detail))
        .map((detail) => `${name} ${detail}`),
    );
    expect(lost).toEqual([]);
  });

  test('has every released value when it is run', async () => {
    const module = await import(resolve(deno.exports[entry]));
    const values = Object.keys(exports).filter((name) =>
      exports[name].split(' ').includes('value'),
    );
    expect(values.filter((name) => module[name] === undefined)).toEqual([]);
  });
});

test.each(Object.entries(released.commands))(
  'belikto %s takes its released flags',
  (name, lines) => {
    const command = name ? COMMANDS.get(name) : GENERATOR;
    for (const line of lines) {
      const { flags, positionals } = parseArguments(line.split(' '), command.flags);
      expect([line, Object.keys(flags).length, positionals]).toEqual([line, 1, []]);
    }
  },
);

test('generate knows its released options when it is run', () => {
  const names = released.entries['./cli'].GenerateOptions.match(/(?<=\.)[a-z]+(?= )/gi);
  const options = Object.fromEntries(names.map((name) => [name, undefined]));
  expect(toSettings({ ...options, include: 'a.ts' })).toMatchObject({ include: 'a.ts' });
});
