import { isDeepStrictEqual } from 'node:util';
import jsonPatch from 'fast-json-patch';
import * as jsonc from 'jsonc-parser';
import { edit, type Operation } from 'jsonwright/edit';
import { recordsText } from '../documents.ts';
import { printTable, race, type Timing } from '../measure.ts';

type Change = Extract<Operation, { op: 'add' | 'replace' | 'test' | 'remove' }>;

const flat = (text: string): string => Buffer.from(text).toString();
const indented = (value: unknown): string => flat(JSON.stringify(value, null, 2));
const times = <T>(length: number, make: (index: number) => T): T[] => Array.from({ length }, (_, index) => make(index));

// Each is about 1 MB.
const records = indented(JSON.parse(recordsText(3200)));
const compact = flat(recordsText(5000));
const settings = flat(
  `{\n${times(16_000, (n) => `  // What setting ${n} does.\n  "editor.setting${n}": ${n}`).join(',\n')}\n}\n`,
);
const numbers = indented(times(100_000, (n) => n * 7));

function withJsoncParser(text: string, changes: readonly Change[]): string {
  const formattingOptions = text.includes('\n') ? { insertSpaces: true, tabSize: 2 } : undefined;
  return changes.reduce((before, change) => {
    const path = change.path
      .split('/')
      .slice(1)
      .map((step) => (/^\d+$/.test(step) ? Number(step) : step));
    const value = change.op === 'remove' ? undefined : change.value;
    const options = { formattingOptions, isArrayInsertion: change.op === 'add' };
    return jsonc.applyEdits(before, jsonc.modify(before, path, value, options));
  }, text);
}

const cases: [string, string, Change[]][] = [
  ['records, replace', records, [{ op: 'replace', path: '/1600/owner/id', value: 1 }]],
  ['records, add', records, [{ op: 'add', path: '/1600/extra', value: { a: [1, 2] } }]],
  ['compact records, remove', compact, [{ op: 'remove', path: '/2500' }]],
  ['one object with comments, replace', settings, [{ op: 'replace', path: '/editor.setting8000', value: 1 }]],
  ['one array of numbers, add', numbers, [{ op: 'add', path: '/50000', value: 1 }]],
  ['records, 10 operations', records, times(10, (n) => ({ op: 'replace', path: `/${n * 300}/price`, value: n }))],
  ['records, 1,000 operations', records, times(1000, (n) => ({ op: 'replace', path: `/${n * 3}/price`, value: n }))],
  ['numbers, 1,000 operations', numbers, times(1000, (n) => ({ op: 'remove', path: `/${n * 3}` }))],
];

const rows = new Map<string, Timing[]>();
for (const [label, text, changes] of cases) {
  const expected = jsonPatch.applyPatch(jsonc.parse(text), changes as jsonPatch.Operation[]).newDocument;
  const check = (result: unknown): boolean => isDeepStrictEqual(jsonc.parse(result as string), expected);
  const contenders = [{ name: 'jsonwright', run: () => edit(text, changes, { syntax: 'jsonc' }), check }];
  // It reads the whole text again for each operation.
  if (changes.length <= 10) contenders.push({ name: 'jsonc-parser', run: () => withJsoncParser(text, changes), check });
  rows.set(label, await race(contenders));
}
printTable('edit 1 MB', rows);
