import { BeliktoError } from 'belikto';
import { coerce } from 'belikto/utils';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { csrf } from 'hono/csrf';
import { HTTPException } from 'hono/http-exception';
import { secureHeaders } from 'hono/secure-headers';
import type { Database } from './database.ts';
import { answersTo, latest, publish, submit } from './forms.ts';
import type { Asset } from './pages.ts';

/** The tables hold any number of forms. These pages are about one. */
const FORM = 'registration';

const LARGEST_POST = 20 * 1024 * 1024;

function refuse(message: string): never {
  throw new HTTPException(400, { message });
}

export function createApp(db: Database, assets: ReadonlyMap<string, Asset>): Hono {
  const app = new Hono();
  const contentSecurityPolicy = {
    defaultSrc: ["'self'"],
    imgSrc: ['data:'],
    requireTrustedTypesFor: ["'script'"],
  };
  app.use(secureHeaders({ contentSecurityPolicy }), csrf(), bodyLimit({ maxSize: LARGEST_POST }));
  // There is no login, so no other site may reach this server under a name of its own.
  app.use(async (c, next) => {
    if (!['127.0.0.1', 'localhost'].includes(new URL(c.req.url).hostname))
      refuse('Open 127.0.0.1.');
    await next();
  });

  app.get('/api/form', async (c) => {
    const form = await latest(db, FORM);
    // Coerced here, so that the page does not have to carry `coerce`.
    return c.json(form ? { ...form, coerced: coerce(form.document, { from: 'form' }) } : null);
  });
  app.put('/api/form', async (c) => {
    const document = await c.req.json().catch(() => refuse('Send a document as JSON.'));
    return c.json(await publish(db, FORM, document, c.req.query('force') === 'true'));
  });
  app.get('/api/answers', async (c) => c.json(await answersTo(db, FORM)));
  app.post('/api/answers', async (c) => {
    const post = await c.req.formData().catch(() => refuse('Send the answers as a form does.'));
    const result = await submit(db, FORM, post);
    return c.json(result, result.status === 'accepted' ? 201 : 200);
  });
  app.get('*', (c) => {
    const asset = assets.get(c.req.path);
    return asset ? c.body(asset.text, 200, { 'Content-Type': asset.type }) : c.notFound();
  });

  app.onError((error, c) => {
    if (error instanceof HTTPException) return error.getResponse();
    if (error instanceof BeliktoError) return c.text(error.message, 400);
    console.error(error);
    return c.text('The server failed. Try again.', 500);
  });
  return app;
}
