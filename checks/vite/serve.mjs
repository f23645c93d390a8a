// Vite's development server, which restarts or closes when the process that started it says so.
import { createServer } from 'vite';

const server = await createServer({ logLevel: 'silent', server: { port: 0 } });
await server.listen();
process.send(server.resolvedUrls.local[0]);

process.on('message', async (order) => {
  if (order === 'restart') {
    await server.restart();
    process.send(server.resolvedUrls.local[0]);
  } else {
    await server.close();
    process.disconnect();
  }
});
