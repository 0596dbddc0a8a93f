import { existsSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const ROOT: string = fileURLToPath(new URL('..', import.meta.url));

const folders = (parent: string): string[] => readdirSync(`${ROOT}src/${parent}`).map((name) => parent + name);

/** The source file of each entry point, by its name in `dist`: every folder with an `index.ts` is a subpath. */
export const ENTRIES: Record<string, string> = Object.fromEntries(
  ['', ...folders(''), ...folders('dialects/')]
    .map((folder) => [folder || 'index', `${ROOT}src/${folder && `${folder}/`}index.ts`] as const)
    .filter(([, file]) => existsSync(file)),
);
