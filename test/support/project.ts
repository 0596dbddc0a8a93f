import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { ROOT } from '../../scripts/entries.js';

export { ROOT };

/** Runs a program as a user's shell would, without what `npm run` and the test runner put in the environment. */
export function run(program: string, args: string[], cwd: string, input?: string): string {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_local)|VITEST|NODE_ENV)/.test(name),
    ),
  );
  return execFileSync(program, args, { cwd, input, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 });
}

/** An empty folder outside the checkout, removed after the tests of the calling file. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'jsonwright-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A folder in which the built package and all development dependencies can be imported. */
export function linkedProject(): string {
  const outer = temporaryFolder();
  const project = join(outer, 'project');
  mkdirSync(join(project, 'node_modules'), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(outer, 'node_modules'));
  symlinkSync(ROOT, join(project, 'node_modules/jsonwright'));
  return project;
}
