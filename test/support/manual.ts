import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'rolldown/utils';
import { ROOT } from './project.js';

export const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((file) => `docs/${file}`)].filter((file) =>
  file.endsWith('.md'),
);

export const readPage = (page: string): string => readFileSync(join(ROOT, page), 'utf8');

export interface Example {
  page: string;
  /** The line of its opening fence. */
  line: number;
  language: string;
  /** What follows the language in the fence. */
  label: string;
  code: string;
}

export function examplesIn(page: string): Example[] {
  return [...readPage(page).matchAll(/^```([jt]s)(?: (.*?))?\n(.*?)^```/gms)].map((match) => {
    const [, language, label = '', code] = match;
    return { page, line: match.input.slice(0, match.index).split('\n').length, language, label, code };
  });
}

export function toJavaScript(code: string): string {
  const result = transformSync('example.ts', code, { target: 'node20' });
  if (result.errors.length) throw result.errors[0];
  return result.code;
}
