// Compiles test/types/*.ts against the built declarations. A line that ends in `// error: text` must be refused with
// that text in the message, and no other line may be. TYPES=codec.ts in the environment checks one file.

import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { linkedProject, ROOT } from '../support/project.js';
import { compile } from '../support/typescript.js';

const folder = join(ROOT, 'test/types');
const project = linkedProject();
const files = process.env.TYPES?.split(',') ?? readdirSync(folder).filter((file) => file.endsWith('.ts'));
const asModule = (file) => file.replace(/ts$/, 'mts');

describe.each([7, 5])('TypeScript %i', (version) => {
  let diagnostics;

  beforeAll(() => {
    for (const file of files) copyFileSync(join(folder, file), join(project, asModule(file)));
    diagnostics = compile(project, files.map(asModule), version);
  });

  test.each(files)('%s', (file) => {
    const faults = readFileSync(join(folder, file), 'utf8')
      .split('\n')
      .flatMap((text, index) => {
        const expected = /\S.*\/\/ error: (.*)/.exec(text)?.[1];
        const found = diagnostics.filter((fault) => fault.file === asModule(file) && fault.line === index + 1);
        const messages = found.map((fault) => fault.message).join('\n');
        if (expected ? messages.includes(expected) : !messages) return [];
        return `${file}:${index + 1}: ${expected ? `expected "${expected}", got ` : ''}${messages || 'no error'}`;
      });
    expect(faults.join('\n')).toBe('');
  });
});
