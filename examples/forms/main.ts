import { serve } from '@hono/node-server';
import { createApp } from './server/app.ts';
import { connect } from './server/database.ts';
import { buildPages } from './server/pages.ts';

const { DATABASE_URL, PORT } = process.env;
const hostname = '127.0.0.1';

const [{ db }, assets] = await Promise.all([connect(DATABASE_URL), buildPages()]);
const server = serve(
  { fetch: createApp(db, assets).fetch, hostname, port: Number(PORT ?? 8000) },
  ({ port }) => {
    console.log(`The form builder is at http://${hostname}:${port}/ (Ctrl+C stops it)`);
    console.log(
      DATABASE_URL ? 'Forms are stored at DATABASE_URL.' : 'Forms are stored in memory, by PGlite.',
    );
  },
);
server.once('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EADDRINUSE' || PORT) throw error;
  server.listen(0, hostname);
});
