import type { Codec } from 'jsonwright';
import { ENTRIES } from '../../scripts/entries.js';

/** Every dialect that the package has, so that a new one is tested without being listed. */
export function loadDialects(): Promise<Codec[]> {
  const names = Object.keys(ENTRIES).flatMap((entry) => /^dialects\/(.*)/.exec(entry)?.[1] ?? []);
  const inCamelCase = (name: string) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  return Promise.all(names.map(async (name) => (await import(`jsonwright/dialects/${name}`))[inCamelCase(name)]));
}
