const entries = {
  v: require('valibot'),
  main: require('belikto'),
  utils: require('belikto/utils'),
  compiler: require('belikto/compile'),
  openapi: require('belikto/openapi'),
  compat: require('belikto/compat'),
  cli: require('belikto/cli'),
  alias: require('belikto/belikto'),
  loader: require('belikto/loader'),
  vite: require('belikto/vite'),
  builder: require('belikto/builder'),
};

for (const subpath of Object.keys(require('belikto/package.json').exports)) {
  require(`belikto${subpath.slice(1)}`);
}

import('./library.mjs').then(({ exerciseLibrary }) => {
  exerciseLibrary(entries);
  return entries.cli.generate({ include: ['src/db/*.ts'], outDir: 'required' });
});
