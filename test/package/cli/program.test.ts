import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../../scripts/entries.ts';
import { folderWith, isLinux, output, run, shell } from './support.js';

describe('usage', () => {
  test('--version and --help', () => {
    expect(output('--version').trim()).toBe(JSON.parse(fs.readFileSync(join(ROOT, 'package.json'))).version);
    expect(output('--help')).toMatch(/fmt.*check.*convert.*get.*hash/s);
  });

  test.each([
    '',
    'frob',
    'fmt --frob',
    'fmt --indent wide',
    'fmt --compact --indent 2',
    'fmt --write',
    'fmt --lines --indent 2 --check',
    'fmt --values --skip-bad-lines',
    'fmt --check --in-place',
    'convert --lines --indent 2',
    'convert --from-option numbers=some',
    'fmt --encoding klingon',
    'fmt missing.json',
    'fmt .',
    'fmt --write missing.json',
    'get rows',
    'convert --to yaml',
    'convert --to pandas --to-option orient=sideways',
    'convert --to-option indent=2',
    'convert --float-format %d',
    'convert -o missing/out.json',
  ])('%j exits with 2 and a message', (line) => {
    const { status, stdout, stderr } = run(line, '[1]');
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(/\w/);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  const FILES = {
    'data.json': '{\n  "rows": [\n    {\n      "id": 1\n    }\n  ]\n}\n',
    'settings.jsonc': '// Mine\n{"port": 80, "debug": true}',
    'events.jsonl': '{"name": "start"}\n',
    'changes.json': '[{"op": "add", "path": "/host", "value": "localhost"}]',
  };

  test.runIf(isLinux).each(['', 'fmt', 'check', 'convert', 'get', 'set', 'remove', 'patch', 'hash'])(
    'the examples of %s --help work',
    (name) => {
      const examples = output(`${name} --help`).match(/^ {2}jsonwright .*/gm);
      expect(shell(examples.join(' && '), folderWith(FILES))).toMatchObject({ status: 0, stderr: '' });
    },
  );
});
