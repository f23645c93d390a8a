import { connect } from './server/database.ts';
import { tour } from './tour.ts';

const url = process.env.DATABASE_URL;
const { db, close } = await connect(url);
console.log(url ? 'On the server at DATABASE_URL\n' : 'On PGlite, in memory\n');
try {
  // A server keeps earlier runs, so each has a form of its own.
  for await (const line of tour(db, `signup ${new Date().toISOString()}`)) console.log(line);
} finally {
  await close();
}
