import { describe, expect, test } from 'vitest';
import { folderWith, isLinux, onTerminal, output, run } from '../support.js';

describe('check', () => {
  test('shows a syntax error with its line and a caret', () => {
    const { status, stderr } = run('check a.json', '', folderWith({ 'a.json': '{\r\n\t"日本": [1, ?],\r\n"b": 2}' }));
    expect(status).toBe(1);
    expect(stderr).toBe(
      `a.json:2:12: Expected a value but found '?' at /日本/1.\n "日本": [1, ?],\n${' '.repeat(13)}^\n`,
    );
  });

  test('cuts a long line, and passes no control character on', () => {
    const [, line, caret] = run('check', `[${'1,'.repeat(100_000)}\x1b[2J${'1,'.repeat(100)}]`).stderr.split('\n');
    expect(line).toMatch(/^….{90,110}…$/);
    expect(line[caret.indexOf('^')]).toBe('\ufffd');
  });

  test('warns of what JSON.parse would change; --strict fails on that', () => {
    const text = '{"id": 9007199254740993,\n "id": 1}';
    expect(output('check', text).split('\n')).toEqual([
      '<stdin>:1:8: warning: JSON.parse changes 9007199254740993 to 9007199254740992 (/id)',
      '<stdin>:2:2: warning: Duplicate key "id": JSON.parse drops the earlier value (/id)',
      '',
    ]);
    expect(run('check --strict', text).status).toBe(1);
    expect(output('check --strict', '{"id": 1}')).toBe('');
  });

  test('reports every bad line of JSON Lines', () => {
    expect(run('check --lines', '1\n{\n2\n[x]\n').stderr.match(/^<stdin>:\d+:\d+/gm)).toEqual([
      '<stdin>:2:2',
      '<stdin>:4:2',
    ]);
  });

  test.each([
    ['check', '[1,]', '--syntax jsonc'],
    ['check', '[NaN]', '--syntax python'],
    ['check', '{a: 1}', '--syntax json5'],
    ['check', '{}\n{}', '--lines'],
    ['check --lines', '[\n1\n]', '--no-lines'],
    ['check', Buffer.from('"café"', 'latin1'), '--encoding windows-1252'],
    ['convert', '[1]\n[2]', '--lines'],
    ['convert', '{"a":1,"a":2}', '--duplicate-keys first'],
    ['convert --from python', '[NaN]', '--non-finite null'],
    ['hash', '9007199254740993', '--as-written'],
    ['hash', '[333333333.33333329]', '--round'],
    ['hash --round', '1e999', '--as-written'],
    ['hash', '"\\ud800"', '--as-written'],
    ['check', '{\n}\n{\n}', '--values'],
    ['check --lines', '{\n}\n{\n}', '--values'],
    ['check --lines', '{}{}', '--values'],
    ['convert', '\x1e{}\n\x1e{}\n', '--values'],
    ['convert --lines', '\x1e{}\n\x1e{}\n', '--values'],
  ])('%s on %s names a flag that helps: %s', (line, input, flag) => {
    const { status, stderr } = run(line, input);
    expect(status).toBe(1);
    expect(stderr).toContain(flag);
    expect(run(`${line} ${flag}`, input).status).toBe(0);
  });

  test('a limit names its flag', () => {
    const long = '1'.repeat(30_000);
    expect(run('convert', long).stderr).toContain('--max-digits');
    expect(output('convert --max-digits 30000', long)).toBe(`${long}\n`);
  });
});

test('check does not repeat a huge key for each finding under it', () => {
  const lines = output('check', `{"${'k'.repeat(1e6)}":[${Array(20_000).fill('1e999')}]}`).split('\n');
  expect(lines).toHaveLength(20_001);
  expect(lines[0]).toMatch(/^<stdin>:1:1000006: warning: .* to Infinity \(\/k{149}…k{148}\/0\)$/);
  expect(lines.at(-2)).toMatch(/to Infinity$/);
});

test('check holds a tsconfig.json to JSON, unless it is told otherwise', () => {
  const cwd = folderWith({ 'tsconfig.json': '{} // Mine' });
  expect(['', '--syntax jsonc'].map((flag) => run(`check tsconfig.json ${flag}`, '', cwd).status)).toEqual([1, 0]);
});

test.runIf(isLinux)('on a terminal check shows the first reports and a count', () => {
  const cwd = folderWith({ 'a.jsonl': '1e999\n?\n'.repeat(500) });
  const shown = onTerminal('NO_COLOR=1 jsonwright check a.jsonl; echo $?', cwd);
  expect([shown.match(/warning:/g).length, shown.match(/Expected/g).length]).toEqual([10, 10]);
  expect(shown).toMatch(/500 warnings, of which 10.*\n.*500 bad lines, of which 10.*\n1\n$/);
});
