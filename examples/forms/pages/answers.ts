import { ask, create, find } from './dom.ts';

const answers = await ask<{ id: number; version: number; data: object }[]>('answers');

function listed(data: unknown): Node | string {
  if (typeof data !== 'object' || !data) return `${data}`;
  const rows = Object.entries(data).flatMap(([key, value]) => [
    create('dt', {}, key),
    create('dd', {}, listed(value)),
  ]);
  return create('dl', {}, ...rows);
}

find('main').append(
  ...answers.map(({ id, version, data }) =>
    create('article', {}, create('h2', {}, `Answer ${id}, to version ${version}`), listed(data)),
  ),
  answers.length ? '' : create('p', { class: 'help' }, 'Nobody has answered yet.'),
);
