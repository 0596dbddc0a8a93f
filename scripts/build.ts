// Builds dist/. Where `require` can load ES modules, both loaders get dist/esm; on older releases of Node both get
// dist/cjs, `import` through a wrapper. Either way a process holds one copy of each class. All that is not Node or
// like it gets dist/browser, which lacks the kernel's number finder.

import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { build, type Plugin, type RolldownOutput } from 'rolldown';
import { ENTRIES, ROOT } from './entries.ts';

const dist = join(ROOT, 'dist');
const require = createRequire(import.meta.url);

type Target = 'esm' | 'cjs' | 'browser';

/** The modules that the root entry needs. */
const rootModules = new Set<string>();
await build({
  input: ENTRIES.index,
  write: false,
  plugins: [{ name: 'list', moduleParsed: ({ id }) => void rootModules.add(id) }],
});
const isInRoot = (id: string): boolean => rootModules.has(id);

/** Each file costs start-up time, so the root entry gets as few as sharing the text layer allows. */
const ROOT_CHUNKS = [
  { name: 'grammar', test: (id: string) => isInRoot(id) && /src[\\/]text[\\/]/.test(id), priority: 1 },
  { name: 'codec', test: isInRoot },
];

/** Not every bundler can drop a class with computed keys, unless it can drop its whole file. */
const BROWSER_CHUNKS = [
  { name: 'number-text', test: /number-text\.ts$/, priority: 1 },
  { name: 'json-number', test: /json-number\.ts$/ },
];

const withoutFinder: Plugin = {
  name: 'without-finder',
  resolveId: (id, importer) => (id === './kernel.js' ? join(dirname(importer as string), 'kernel.browser.ts') : null),
};

function bundle(target: Target, input: Record<string, string>, external: RegExp): Promise<RolldownOutput> {
  const format = target === 'cjs' ? 'cjs' : 'esm';
  return build({
    input,
    plugins: target === 'browser' ? [withoutFinder] : [],
    external,
    cwd: ROOT,
    platform: 'node',
    optimization: { inlineConst: { mode: 'all', pass: 2 } },
    treeshake: { moduleSideEffects: false },
    output: {
      dir: join(dist, target),
      format,
      entryFileNames: '[name].js',
      // With `.js`, Node would search each folder above a chunk for the package.json that says what it is.
      chunkFileNames: `chunks/[name]-[hash].${format === 'esm' ? 'mjs' : 'cjs'}`,
      codeSplitting: { groups: target === 'browser' ? BROWSER_CHUNKS : ROOT_CHUNKS },
      // Short ASCII source loads quicker. Lines and the names of functions stay, so that stack traces can be read.
      // No compressing: it moves rare paths into hot functions, which the engine then does not inline.
      minify: {
        compress: false,
        mangle: { toplevel: false, keepNames: true },
        codegen: { removeWhitespace: false, asciiOnly: true },
      },
      minifyInternalExports: false,
      comments: { jsdoc: false },
    },
  });
}

function writeImportWrapper(name: string, exports: readonly string[]): void {
  // `createRequire`, because Node would take longer to find the names of a CommonJS module than to run it.
  const wrapper = `import { createRequire } from 'node:module';
export const { ${exports.join(', ')} } = createRequire(import.meta.url)('./${basename(name)}.js');
`;
  writeFileSync(join(dist, 'cjs', `${name}.mjs`), wrapper);
}

rmSync(dist, { recursive: true, force: true });

const PACKAGES = /^[@a-z][\w:@/-]*$/;
await bundle('esm', { ...ENTRIES, cli: join(ROOT, 'src/cli/main.ts') }, PACKAGES);
chmodSync(join(dist, 'esm/cli.js'), 0o755);
await bundle('browser', ENTRIES, PACKAGES);

// temporal-polyfill is published as an ES module only, so the CommonJS build carries it, with its licence.
const { output } = await bundle('cjs', ENTRIES, /^(?!temporal-)[@a-z][\w:@/-]*$/);
writeFileSync(join(dist, 'cjs/package.json'), '{ "type": "commonjs" }\n');
const polyfillLicence = readFileSync(join(dirname(require.resolve('temporal-polyfill')), 'LICENSE'));
writeFileSync(join(dist, 'cjs/LICENSE.temporal-polyfill'), polyfillLicence);
for (const chunk of output) if (chunk.type === 'chunk' && chunk.isEntry) writeImportWrapper(chunk.name, chunk.exports);

const tsc = join(dirname(require.resolve('typescript/package.json')), 'bin/tsc');
execFileSync(process.execPath, [tsc, '--noCheck', '--outDir', join(dist, 'esm/types')], {
  cwd: ROOT,
  stdio: 'inherit',
});
cpSync(join(dist, 'esm/types'), join(dist, 'cjs/types'), { recursive: true });
