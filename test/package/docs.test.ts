// Compiles each ```ts block of the manual under `strict`, and runs it as a module. `expression; // => value` asserts
// deep equality, and `expression; // throws: text` that an error has that text in its message. A block that needs
// a host opens with ```ts no-run, and is only compiled. PAGE=docs/types.md in the environment checks one page.

import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { examplesIn, PAGES, readPage as read, toJavaScript } from '../support/manual.js';
import { linkedProject, ROOT, run } from '../support/project.js';
import { compile } from '../support/typescript.js';

const project = linkedProject();
const pages = process.env.PAGE?.split(',') ?? PAGES;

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

const examples = pages.flatMap(examplesIn).map((example) => {
  const folder = `${example.page}-${example.line}`.replace(/\W/g, '-');
  return { ...example, folder, file: `${folder}/source.mts` };
});
let diagnostics = [];

beforeAll(() => {
  for (const { folder, file, code } of examples) {
    mkdirSync(join(project, folder));
    writeFileSync(join(project, file), code);
  }
  const typed = examples.filter(({ language }) => language === 'ts').map(({ file }) => file);
  if (typed.length) diagnostics = compile(project, typed);
});

test.each(examples)('the example at $page:$line works', ({ page, line, label, code, folder, file }) => {
  const faults = diagnostics.filter((fault) => fault.file === file);
  expect(faults.map((fault) => `${page}:${line + fault.line}: ${fault.message}`).join('\n')).toBe('');
  if (label === 'no-run') return;
  writeFileSync(join(project, folder, 'example.mjs'), toJavaScript(withAssertions(code)));
  run(process.execPath, ['example.mjs'], join(project, folder));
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

test.runIf(pages.includes('README.md'))("the README's table lists every page", () => {
  expect(PAGES.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});

test.runIf(pages.includes('README.md'))("the README's first command works", () => {
  const [, args] = /^npm ci && node (.*?)\s*(?:#.*)?$/m.exec(read('README.md'));
  expect(run(process.execPath, args.split(' '), ROOT)).toContain('"id": 1234567890123456789');
});
