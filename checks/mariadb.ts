// Holds `--rules database` to a MariaDB server, which it starts on loopback in a temporary folder.
// Usage: npx jiti checks/mariadb.ts [seeds] [first seed]
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { checkCases } from '../test/support/databases/check-cases.ts';
import { columnCases } from '../test/support/databases/column-cases.ts';
import { DRIZZLES, mysqlEngine } from '../test/support/databases/engines.ts';
import { runTrial } from '../test/support/databases/trial.ts';
import { createRandom } from '../test/support/random.ts';

const [seeds = 2, first = 1] = process.argv.slice(2).map(Number);
const host = '127.0.0.1';

async function freePort() {
  const probe = createServer().listen(0, host);
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

function whenReady(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    server.stderr.on('data', (text) => {
      log += text;
      if (log.includes('ready for connections')) resolve();
    });
    server.on('error', reject).on('exit', () => reject(new Error(`MariaDB has stopped:\n${log}`)));
  });
}

async function runTrials(engine) {
  const tally = { passed: 0, failed: 0 };
  for (let seed = first; seed < first + seeds; seed++) {
    for (const [version, drizzle] of Object.entries(DRIZZLES)) {
      const random = createRandom(seed * 2 + Number.parseInt(version, 10));
      const cases = [
        ...(seed === first ? columnCases('mysql', version, random) : []),
        ...checkCases('mysql', random, { combinations: 80, rows: 16 }),
      ];
      const { disagreements, warnings, stored, refused } = await runTrial(engine, drizzle, cases);
      for (const line of [...warnings, ...disagreements]) console.error(line);
      console.log(
        `Seed ${seed}, drizzle ${version}: ${cases.length} tables, ${stored} writes stored, ${refused} refused.`,
      );
      tally[warnings.length || disagreements.length || !stored || !refused ? 'failed' : 'passed']++;
    }
  }
  return tally;
}

const folder = mkdtempSync(join(tmpdir(), 'belikto-mariadb-'));
const common = [
  '--no-defaults',
  `--datadir=${join(folder, 'data')}`,
  `--user=${userInfo().username}`,
  '--innodb-log-file-size=8M',
];
// Debian keeps the server out of a user's path.
const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
let server: ChildProcess | undefined;
try {
  execFileSync('mariadb-install-db', [...common, '--auth-root-authentication-method=normal'], {
    env,
    stdio: 'pipe',
  });
  const port = await freePort();
  const settings = [
    `--bind-address=${host}`,
    `--port=${port}`,
    `--socket=${join(folder, 'socket')}`,
    '--character-set-server=utf8mb4',
    '--innodb-flush-log-at-trx-commit=0',
    '--innodb-file-per-table=0',
  ];
  server = spawn('mariadbd', [...common, ...settings], {
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  await whenReady(server);
  const engine = await mysqlEngine({ host, port, user: 'root' });
  await engine.run('CREATE DATABASE belikto');
  await engine.run('USE belikto');
  const { passed, failed } = await runTrials(engine).finally(engine.close);
  console.log(`${passed} passed, ${failed} failed`);
  process.exitCode = failed ? 1 : 0;
} finally {
  if (server?.kill()) await once(server, 'exit');
  rmSync(folder, { recursive: true, force: true });
}
