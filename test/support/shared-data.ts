import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Public test data is kept beside the checkout, not in it. */
export const DATA = process.env.JSONWRIGHT_DATA ?? fileURLToPath(new URL('../../../shared/data', import.meta.url));
export const CORPUS = ['twitter.json', 'citm_catalog.json', 'canada.json', 'github_events.json'];

export const readCorpus = (name: string) => readFileSync(`${DATA}/corpus/${name}`, 'utf8');

/** JSONTestSuite's cases as name and bytes. */
export function readTestSuite(): [string, Buffer][] {
  const files: Record<string, string> = JSON.parse(readFileSync(`${DATA}/json-test-suite.json`, 'utf8'));
  return Object.entries(files).map(([name, base64]) => [
    name.replace('test_parsing/', ''),
    Buffer.from(base64, 'base64'),
  ]);
}
