// The promise that a release stays usable. test/types/released.ts holds a program that must keep compiling.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { surfaceOf } from '../release/surface.js';
import { loadDialects } from '../support/dialects.js';
import { ROOT } from '../support/project.js';

const folder = join(ROOT, 'test/release');
const codecs = await loadDialects();
let today;

beforeAll(async () => {
  today = new Set(await surfaceOf(ROOT));
});

describe.each(readdirSync(folder).filter((file) => file.endsWith('.txt')))('of %s', (record) => {
  const facts = readFileSync(join(folder, record), 'utf8').trim().split('\n');

  test.each([
    ['subpath', 'every subpath is there'],
    ['export', 'every export is there'],
    ['value', 'every function and class is declared, with its parameters and members'],
    ['type', 'every type is declared, with its members and choices'],
    ['flag', 'every flag is there, with its short form and choices'],
    ['golden', 'the golden files are as they were'],
  ])('%s: %s', (kind) => {
    const promised = facts.filter((fact) => fact.startsWith(`${kind} `));
    expect(promised.length).toBeGreaterThan(5);
    expect(promised.filter((fact) => !today.has(fact))).toEqual([]);
  });

  test('every declared option and choice is taken by its codec', () => {
    const options = facts.flatMap((fact) => {
      const [, dialect = 'tagged', name, choice] =
        /^type (?:index Codec|dialects\/(?!jsonstar Date)(\S+) \w+)Options\.([\w@]+)(?: = (.*))?$/.exec(fact) ?? [];
      return name ? { dialect, name, choice } : [];
    });
    const isRefused = ({ dialect, name, choice }) => {
      try {
        codecs.find((codec) => codec.dialect === dialect).extend({ [name]: choice ?? Symbol() });
        return false;
      } catch (error) {
        return choice !== undefined || error.message.startsWith('Unknown option');
      }
    };
    expect(options.length).toBeGreaterThan(100);
    expect(options.filter(isRefused)).toEqual([]);
  });
});
