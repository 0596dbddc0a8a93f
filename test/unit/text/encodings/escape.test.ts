import { stringify } from 'jsonwright';
import { expect, onTestFinished, test, vi } from 'vitest';

const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

test.each([
  [{}, /(?!)/g],
  [{ ascii: true }, /[\x7f-\uffff]/g],
  [{ htmlSafe: true }, /[<>&\u2028\u2029]/g],
  [{ ascii: true, htmlSafe: true }, /[<>&\x7f-\uffff]/g],
])('every UTF-16 unit, in short and long strings: %j', (options, extra) => {
  const wrong = [];
  for (let code = 0; code < 0x10000; code++) {
    for (const padding of ['', 'x'.repeat(20)]) {
      const value = padding + String.fromCharCode(code);
      if (stringify(value, options) !== JSON.stringify(value).replace(extra, escaped)) wrong.push(code);
    }
  }
  expect(wrong).toEqual([]);
});

test('ascii needs no TextDecoder', async () => {
  vi.stubGlobal('TextDecoder', undefined);
  onTestFinished(() => vi.unstubAllGlobals());
  vi.resetModules();
  const fresh = await import('jsonwright');
  expect(fresh.stringify('é😀', { ascii: true })).toBe('"\\u00e9\\ud83d\\ude00"');
});
