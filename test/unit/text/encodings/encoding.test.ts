import { parse } from 'jsonwright';
import { expect, test } from 'vitest';
import { errorOf } from '../../../support/errors.js';

const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const encoders = {
  string: (text) => text,
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-32LE': utf32,
  'UTF-32BE': (text) => utf32(text).swap32(),
};

test.each(Object.entries(encoders))('%s, with and without a byte-order mark', (_name, encode) => {
  for (const mark of ['', '\ufeff']) {
    expect(parse(encode(`${mark}{\r\n"é😀": 12345678901234567890\r\n}`))).toEqual({ 'é😀': 12345678901234567890n });
    expect(parse(encode(`${mark}7`))).toBe(7);
    expect(errorOf(() => parse(encode(`${mark}[?]`)))).toMatchObject({ line: 1, column: 2, offset: 1 });
  }
});

test('invalid bytes are never replaced', () => {
  for (const bytes of [
    [0x22, 0xc0, 0xaf, 0x22],
    [0x22, 0, 0, 0xd8, 0x22, 0],
    [0x22, 0, 0, 0, 0, 0, 0x11, 0],
  ]) {
    expect(errorOf(() => parse(Uint8Array.from(bytes)))).toMatchObject({ code: 'encoding', column: 2 });
  }
  expect(errorOf(() => parse(Buffer.from('"é').subarray(0, 2))).code).toBe('truncated');
});

test('a legacy encoding can be named', () => {
  expect(parse(Uint8Array.of(0x22, 0xe9, 0x80, 0x22), { encoding: 'windows-1252' })).toBe('é€');
  expect(errorOf(() => parse(Uint8Array.of(0x31), { encoding: 'klingon' })).code).toBe('option');
});

test.each(['UTF-16LE', 'UTF-16BE', 'UTF-32LE', 'UTF-32BE'])('%s can be named without its byte order', (name) => {
  expect(parse(encoders[name]('["é"]'), { encoding: name.slice(0, -2) })).toEqual(['é']);
});
