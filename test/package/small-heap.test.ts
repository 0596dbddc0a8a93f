import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { HOSTILE } from '../support/hostile.js';
import { ROOT } from '../support/project.js';

test.each(HOSTILE)('the command refuses %s, %s, in a 256 MB heap', (dialect, _what, input) => {
  const args = ['--max-old-space-size=256', 'dist/esm/cli.js', 'convert', '--from', dialect, '--to', 'tagged'];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, input, encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).not.toMatch(/^ +at /m);
});
