// Runs each ```js block of the manual as a module. `expression; // => value` asserts deep equality,
// and `expression; // throws: text` that an error has that text in its message.

import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { linkedProject, ROOT, run } from '../support/project.js';

const project = linkedProject();
const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((file) => `docs/${file}`)].filter((file) =>
  file.endsWith('.md'),
);
const read = (page) => readFileSync(join(ROOT, page), 'utf8');

function withAssertions(code) {
  // The comment may also stand alone on the next line.
  const asserted = code
    .replace(/^( *)(?!const |let |\/\/)([^\s)\]}].*);\s*\/\/ => (.*)$/gm, '$1__assert.deepStrictEqual($2, $3);')
    .replace(/^( *)(?!const |let |\/\/)([^\s)\]}].*);\s*\/\/ throws: (.*)$/gm, (_, indent, expression, text) => {
      return `${indent}await __assert.rejects(async () => ${expression}, (error) => error.message.includes(${JSON.stringify(text)}));`;
    });
  expect(asserted, 'an expectation that does not follow a one-line expression').not.toMatch(/\/\/ (=>|throws:)/);
  return `import __assert from 'node:assert';${asserted}`;
}

const examples = pages.flatMap((page) =>
  [...read(page).matchAll(/^```js\n(.*?)^```/gms)].map((match) => [
    `${page}:${match.input.slice(0, match.index).split('\n').length}`,
    match[1],
  ]),
);

test.each(examples)('the example at %s runs', (name, code) => {
  const folder = join(project, name.replace(/\W/g, '-'));
  mkdirSync(folder);
  writeFileSync(join(folder, 'example.mjs'), withAssertions(code));
  expect(() => run(process.execPath, ['example.mjs'], folder)).not.toThrow();
});

test.each(pages)('the links in %s lead somewhere', (page) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [
    ...read(page)
      .replace(/```.*?```|`[^`\n]*`/gs, '')
      .matchAll(/]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
  ].filter(([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README's table lists every page", () => {
  expect(pages.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});

test("the README's first command works", () => {
  const [, args] = /^npm ci && node (.*?)\s*(?:#.*)?$/m.exec(read('README.md'));
  expect(run(process.execPath, args.split(' '), ROOT)).toContain('"id": 1234567890123456789');
});
