import { readFileSync } from 'node:fs';
import * as main from 'belikto';
import * as alias from 'belikto/belikto';
import * as builder from 'belikto/builder';
import * as cli from 'belikto/cli';
import * as compat from 'belikto/compat';
import * as compiler from 'belikto/compile';
import * as loader from 'belikto/loader';
import * as openapi from 'belikto/openapi';
import * as utils from 'belikto/utils';
import * as vite from 'belikto/vite';
import * as v from 'valibot';
import { exerciseLibrary } from './library.mjs';

exerciseLibrary({ v, main, utils, compiler, openapi, compat, cli, alias, loader, vite, builder });

const { exports } = JSON.parse(readFileSync('node_modules/belikto/package.json', 'utf8'));
for (const [subpath, files] of Object.entries(exports)) {
  if (files.import) await import(`belikto${subpath.slice(1)}`);
}
