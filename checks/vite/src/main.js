import * as v from 'valibot';
import { usersInsert } from './generated/db/schema.ts';

document.querySelector('p').textContent = v.is(usersInsert, { name: 'Grace' })
  ? 'valid'
  : 'invalid';
