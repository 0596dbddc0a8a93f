import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { HOSTILE } from '../support/hostile.js';
import { ROOT, run } from '../support/project.js';

test.each(HOSTILE)('the command refuses %s, %s, in a 256 MB heap', (dialect, _what, input) => {
  const args = ['--max-old-space-size=256', 'dist/esm/cli.js', 'convert', '--from', dialect, '--to', 'tagged'];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, input, encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).not.toMatch(/^ +at /m);
});

// Not among the unit tests: the runner's import getters swallow a stack overflow that happens inside them.
test("nesting past zod's stack is a limit error", () => {
  const program = `import { model } from 'jsonwright/zod'; import { z } from 'zod';
    const Nested = z.lazy(() => z.union([z.bigint(), z.set(Nested)]));
    try { model(Nested).parse('['.repeat(50_000) + ']'.repeat(50_000)); } catch (error) { console.log(error.code); }`;
  expect(run(process.execPath, ['--max-old-space-size=256', '--input-type=module', '-e', program], ROOT)).toBe(
    'limit\n',
  );
});
