import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Scanner } from '../../../../src/text/grammar/scanner.js';
import { tabulateQuickly } from '../../../../src/text/outline/quick-table.js';
import { tabulate } from '../../../../src/text/outline/table.js';
import { documentText } from '../../../support/arbitraries.js';
import { commentedDocument } from '../../../support/commented.js';

function scanned(text, options) {
  try {
    return /^\s*[[{/]/.test(text) ? tabulate(new Scanner(options, text)) : undefined;
  } catch {
    return undefined;
  }
}

function compare(text, options) {
  const quick = tabulateQuickly(text, options);
  if (quick) expect(quick.cells, text).toEqual(scanned(text, options)?.cells);
  return quick;
}

const PIECES = [...'[]{},:"\\/*\n\r\t\f\0 01-+.eE\u2028\u0122\u015d', '//', '/*', '*/', '"a"', '\\u12', 'true', 'nul'];
const sound = fc.oneof(
  documentText.map((text) => `[${text}]`),
  commentedDocument.filter(({ syntax }) => syntax !== 'json5').map(({ text }) => `[${text}\n]`),
);

test('the fast path takes sound JSON and JSONC, and gives the table that the scanner gives', () => {
  fc.assert(fc.property(sound, (text) => compare(text, { syntax: 'jsonc' }) !== undefined));
  const long = JSON.stringify(Array.from({ length: 900 }, (_, index) => (index % 400 ? 'plain' : '😀\u0122é')));
  expect(compare(long, {})).toBeDefined();
});

test('it takes nothing that the scanner refuses', () => {
  const options = fc.record(
    { syntax: fc.constantFrom('python', 'jsonc'), maxDepth: fc.nat(3), maxDigits: fc.nat(9) },
    { requiredKeys: [] },
  );
  const property = fc.property(sound, fc.nat(), fc.nat(2), fc.constantFrom('', ...PIECES), options, (...given) => {
    const [text, at, length, piece, chosen] = given;
    compare(text.slice(0, at % text.length) + piece + text.slice((at % text.length) + length), chosen);
  });
  fc.assert(property, { numRuns: 3 * fc.readConfigureGlobal().numRuns });
});

test.each(['[§]', '[1§]', '{"a"§1}', '{"a":1§}', '["§"]', '[]§'])('nor any two pieces in %s', (frame) => {
  for (const syntax of ['json', 'jsonc']) {
    for (const first of PIECES) for (const second of PIECES) compare(frame.replace('§', first + second), { syntax });
  }
});
