import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { migrate, toValibot } from '../../src/index.ts';
import { kinds } from '../../src/types/table.ts';
import { walk } from '../../src/utils.ts';
import { evaluateCode, outcome } from '../support/behaviour.ts';
import { dictionary } from '../support/dictionary.ts';
import { everyKind } from '../support/every-kind.ts';
import { matchesFormat } from '../support/format-validator.ts';
import { generalInputs } from '../support/inputs.ts';

/** Add to this list, and never change an entry. */
const CHECKSUMS = {
  '0.2.0-plain.jsonl': '8560f1b4adc37520b70c694a37bd15cd78c014de5f67e63b9836f8b7cc4edd83',
  '0.2.0-parameters.jsonl': '1c721571d34c3a2b00df83c3b7fc0f6bed402cd3203b79e9ce9a90e1bc01cfe7',
  '0.2.0-factories.jsonl': '2bdb293efc556384451b955d988e3fc4f75b994c2102e491239d2b708a62feb1',
  '0.2.0-formats.jsonl': '664276c65ee6d785da2cb57ac5f8fd53283267cb3dadef63d64d104935c0b7aa',
  '0.2.0-coerce.jsonl': 'e6fe3e7d8648fd614843eace49a41e9a0250e8efdf627ffc0e0a3b23e4c3c6bd',
  '0.1.0.jsonl': '0c1d203a5b9fd0336e020a97e87405a96d49be1b843c531bcc11980a83966f6e',
  '0.2.0-rules.jsonl': 'f16798d3c9623c7eddd1539687cc229efa1435aeb3a8bb0e268c527e3b7fd8d9',
};

const folder = new URL('../../fixtures/format-2/', import.meta.url);
const files = readdirSync(folder).filter((file) => file.endsWith('.jsonl'));
const linesOf = (file) => readFileSync(new URL(file, folder), 'utf8').trim().split(/\r?\n/);
const fixtures = files.flatMap(linesOf).map((line) => JSON.parse(line));

test('the stored documents are as they were first written', () => {
  const checksum = (file) => createHash('sha256').update(linesOf(file).join('\n')).digest('hex');
  expect(Object.fromEntries(files.map((file) => [file, checksum(file)]))).toEqual(CHECKSUMS);
});

test('there is a stored document of every kind', () => {
  const missing = new Set(kinds.keys());
  for (const { document } of fixtures) walk(document, ({ type }) => void missing.delete(type));
  expect([...missing]).toEqual([]);
});

test('each opens with the meaning that it had', async () => {
  for (const { name, document, means } of fixtures) {
    expect(matchesFormat(migrate(document)), name).toBe(true);
    const [opened, meant] = [toValibot(document, { dictionary }), evaluateCode(means, dictionary)];
    const inputs = everyKind.find((one) => one.name === name)?.inputs ?? generalInputs;
    const outcomes = (schema) => Promise.all(inputs.map((input) => outcome(schema, input)));
    expect(await outcomes(opened), name).toEqual(await outcomes(meant));
  }
});
