// npm run bench -- [suite...] [folder of .json files]
// Each suite gets a process of its own, so that what one teaches the compiler does not slow the next.

import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('suites/', import.meta.url));
const all = readdirSync(folder).map((file) => file.replace(/\.ts$/, ''));
const given = process.argv.slice(2);
const chosen = all.filter((suite) => given.includes(suite));
const rest = given.filter((argument) => !all.includes(argument));

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const suite of chosen.length ? chosen : all) {
  const { status } = spawnSync(process.execPath, ['--import', 'tsx', `${folder}${suite}.ts`, ...rest], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
