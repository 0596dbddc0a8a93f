import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'rolldown';
import { ROOT } from './entries.ts';

/** The bytes that these names of the built root entry add to a bundle, minified and gzipped: `*`, or `{ parse }`. */
export async function bundleSize(names: string): Promise<number> {
  const program = `export ${names} from ${JSON.stringify(join(ROOT, 'dist/browser/index.js'))};`;
  const { output } = await build({
    input: 'program',
    plugins: [
      {
        name: 'program',
        resolveId: (id) => (id === 'program' ? id : null),
        load: (id) => (id === 'program' ? program : null),
      },
    ],
    write: false,
    output: { minify: true },
  });
  return gzipSync(output[0].code, { level: 9 }).length;
}
