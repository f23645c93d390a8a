import belikto from 'belikto/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [belikto()],
  server: { host: '127.0.0.1' },
  environments: {
    client: { build: { outDir: 'dist/client' } },
    ssr: { build: { outDir: 'dist/server', rollupOptions: { input: 'src/main.js' } } },
  },
});
