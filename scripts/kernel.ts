// Compiles the kernel's AssemblyScript into src/text/kernel/compiled, unless that is up to date.

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as Finder from '../src/text/kernel/finder-protocol.ts';
import * as Machine from '../src/text/kernel/protocol.ts';
import { ROOT } from './entries.ts';

const PAGE = 1 << 16;
const folder = join(ROOT, 'src/text/kernel');

/** Each module, with the bytes of memory that it starts with. */
const MODULES = {
  // Every character of a piece, and every open level, may make an event.
  finder: Finder.EVENTS + 4 * Finder.EVENT_WORDS * (Finder.PIECE + Finder.DEEPEST + 1),
  machine: Machine.KEYS + 4 * PAGE,
};

async function compile(name: string, memory: number): Promise<string> {
  const { default: asc } = await import('assemblyscript/asc');
  const flags = `-O3 --enable simd --runtime stub --noAssert --use abort= --initialMemory ${Math.ceil(memory / PAGE)}`;
  let binary = '';
  const { error, stderr } = await asc.main(
    [`assembly/${name}.ts`, '--baseDir', folder, '-o', name, ...flags.split(' ')],
    {
      writeFile(_, contents) {
        binary = Buffer.from(contents).toString('base64');
      },
    },
  );
  if (error) throw new Error(String(stderr), { cause: error });
  return binary;
}

function fingerprint(): string {
  const sources = [
    ...readdirSync(join(folder, 'assembly')).map((file) => `assembly/${file}`),
    'protocol.ts',
    'finder-protocol.ts',
  ];
  const compiler = createRequire(import.meta.url).resolve('assemblyscript/package.json');
  const hash = createHash('sha256');
  for (const file of [...sources.map((source) => join(folder, source)), fileURLToPath(import.meta.url), compiler])
    hash.update(readFileSync(file));
  return hash.digest('hex');
}

const heading = `// Made by scripts/kernel.ts from sources with the hash ${fingerprint()}.\n`;
mkdirSync(join(folder, 'compiled'), { recursive: true });
for (const [name, memory] of Object.entries(MODULES)) {
  const target = join(folder, `compiled/${name}.ts`);
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(heading)) continue;
  writeFileSync(target, `${heading}export const BINARY: string = '${await compile(name, memory)}';\n`);
}
