// npm run bench -- [suite...] [folder of .json files]
// Each suite gets a process of its own, so that what one teaches the compiler does not slow the next.

import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('suites/', import.meta.url));
const all = readdirSync(folder).map((file) => file.replace(/\.ts$/, ''));
const given = process.argv.slice(2);
const chosen = all.filter((suite) => given.includes(suite));
const rest = given.filter((argument) => !all.includes(argument));

/** The packages that these suites import, each with its version. */
function peersOf(suites: string[]): string[] {
  const source = suites.map((suite) => readFileSync(`${folder}${suite}.ts`, 'utf8')).join('');
  const names = new Set(
    Array.from(source.matchAll(/from '((?!jsonwright|node:)(@[\w-]+\/)?\w[\w.-]*)/g), ([, name]) => name),
  );
  const manifestOf = (name = ''): string => readFileSync(`${folder}../../node_modules/${name}/package.json`, 'utf8');
  return [...names].sort().map((name) => `${name} ${JSON.parse(manifestOf(name)).version}`);
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
console.log(`Packages: ${peersOf(chosen.length ? chosen : all).join(', ')}`);
for (const suite of chosen.length ? chosen : all) {
  const { status } = spawnSync(process.execPath, ['--import', 'tsx', `${folder}${suite}.ts`, ...rest], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
