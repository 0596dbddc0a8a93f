import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../../../scripts/entries.ts';
import { temporaryFolder } from '../../support/temporary-folder.js';

export const CLI = join(ROOT, 'dist/esm/cli.js');

/** Runs the command with the words of `line` as its arguments. */
export function run(line, input = '', cwd = undefined) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...line.split(' ').filter(Boolean)], {
    input,
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

export function output(...given) {
  const { status, stdout, stderr } = run(...given);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

export function folderWith(files) {
  const folder = temporaryFolder();
  for (const [name, contents] of Object.entries(files)) fs.writeFileSync(join(folder, name), contents);
  return folder;
}

export const AWKWARD = '{"2":10.20,"1":[1.0E+3,-0,1.0,0.6441726684570313,1e400],"id":505874924095815681}';

export const isLinux = process.platform === 'linux';

const COMMAND = `jsonwright() { '${process.execPath}' '${CLI}' "$@"; }`;

/** Runs a script in which `jsonwright` is the command. A pipeline fails if any part of it does. */
export function shell(script, cwd = undefined) {
  const words = ['-o', 'pipefail', '-c', `${COMMAND}; ${script}`];
  const { status, stdout, stderr } = spawnSync('bash', words, { cwd, encoding: 'utf8', timeout: 60_000 });
  return { status, stdout, stderr };
}

/** What a script sends to its terminal. */
export function onTerminal(script, cwd = undefined) {
  const env = { ...process.env, TERM: 'xterm', NO_COLOR: '', SHELL: '/bin/sh' };
  const { stdout } = spawnSync('script', ['-qec', `${COMMAND}; ${script}`, '/dev/null'], {
    cwd,
    env,
    encoding: 'utf8',
  });
  return stdout.replaceAll('\r\n', '\n');
}

export const contentsOf = (folder, name) => fs.readFileSync(join(folder, name), 'utf8');
