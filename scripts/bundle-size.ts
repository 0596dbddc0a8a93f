import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'rolldown';
import { ROOT } from './entries.ts';

/** The bytes that these names of a built entry add to a browser's bundle, minified and gzipped: `*`, or `{ parse }`. */
export async function bundleSize(names: string, entry = 'index'): Promise<number> {
  const program = `export ${names} from ${JSON.stringify(join(ROOT, `dist/browser/${entry}.js`))};`;
  const { output } = await build({
    input: 'program',
    plugins: [
      {
        name: 'program',
        resolveId: (id) => (id === 'program' ? id : null),
        load: (id) => (id === 'program' ? program : null),
      },
    ],
    external: ['zod', /^zod\//, 'apache-arrow'],
    write: false,
    output: { minify: true, codeSplitting: false },
  });
  return gzipSync(output[0].code, { level: 9 }).length;
}
