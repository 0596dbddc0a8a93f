import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'rolldown';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { bundleSize } from '../../scripts/bundle-size.js';
import { ENTRIES } from '../../scripts/entries.js';
import { launchChromium } from '../support/chromium.js';
import { ROOT, run, temporaryFolder } from '../support/project.js';

const scratch = temporaryFolder();
const app = join(scratch, 'from-pack');
const runtime = (name) => join(ROOT, 'test/runtimes/node_modules/.bin', name);
const tool = (name) => join(ROOT, 'node_modules/.bin', name);
const subpaths = Object.keys(ENTRIES).map((name) => (name === 'index' ? 'jsonwright' : `jsonwright/${name}`));
let tarball;

function install(folder, ...specs) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{"private":true}');
  run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...specs], folder);
}

function expectMainJob(folder) {
  const text = '{"id":505874924095815681,"rate":0.6441726684570313}';
  const program = `const { parse, stringify } = require('jsonwright'); console.log(stringify(parse('${text}')))`;
  expect(run(process.execPath, ['-e', program], folder)).toBe(`${text}\n`);
  const command = join(folder, 'node_modules/.bin/jsonwright');
  expect(run(command, ['fmt', '--compact'], folder, text.replace(',', ', '))).toBe(`${text}\n`);
  expect(run(command, ['convert', '--to', 'tagged'], folder, '[505874924095815681]')).toBe(
    '[{"$bigint":"505874924095815681"}]\n',
  );
}

beforeAll(() => {
  // Packed from a copy: `prepare` would rebuild dist under the other tests.
  const copy = join(scratch, 'copy');
  for (const name of ['dist', 'docs', 'README.md', 'LICENSE'])
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  tarball = join(scratch, run('npm', ['pack', '--silent', '--pack-destination', scratch], copy).trim());
  install(app, tarball);
  for (const file of ['smoke.cjs', 'smoke.mjs', 'smoke.test.cjs'])
    cpSync(join(ROOT, 'test/runtimes', file), join(app, file));
});

test('it does its main job from npm pack', () => expectMainJob(app));

test('it does its main job from a git URL', () => {
  install(join(scratch, 'from-git'), `git+${pathToFileURL(ROOT)}`);
  expectMainJob(join(scratch, 'from-git'));
});

test('publint and are-the-types-wrong are clean', () => {
  expect(run(tool('publint'), ['run', tarball, '--strict'], scratch)).toContain('All good');
  const entries = subpaths.map((name) => name.replace('jsonwright', '.'));
  expect(run(tool('attw'), [tarball, '--entrypoints', ...entries], scratch)).toContain('No problems found');
});

// The flag makes Node behave as its releases before 20.19 do.
describe.each([[[]], [['--no-experimental-require-module']]])('Node %j', (flags) => {
  test('import and require agree on every export, and need no optional peer', () => {
    const program = `(async () => {
      for (const name of ${JSON.stringify(subpaths.filter((name) => name !== 'jsonwright/zod'))}) {
        const [imported, required] = [await import(name), require(name)];
        const keys = new Set([...Object.keys(imported), ...Object.keys(required)]);
        console.log([...keys].every((key) => imported[key] === required[key]) && keys.size > 0);
      }
    })()`;
    expect(run(process.execPath, [...flags, '-e', program], app)).toBe('true\n'.repeat(subpaths.length - 1));
  });

  test('passes the smoke suite', () =>
    expect(run(process.execPath, [...flags, 'smoke.mjs'], app)).toBe('smoke passed\n'));
});

test('the published types compile in a strict project, by import and by require', () => {
  const typed = join(scratch, 'typed');
  install(typed, tarball, 'zod@4', '@types/node@20');
  const source = `${subpaths.map((name, index) => `export * as m${index} from '${name}';`).join('\n')}
    import { JsonError, parse, stringify } from 'jsonwright';
    export const text: string = stringify(parse('1', { numbers: 'text' }), null, 2);
    export const pathOf = (error: unknown) => (error instanceof JsonError ? error.path : '');
    // @ts-expect-error
    stringify(1, { nonFinite: 'nul' });`;
  for (const file of ['a.mts', 'a.cts']) writeFileSync(join(typed, file), source);
  expect(
    run(tool('tsc'), ['--strict', '--noEmit', '--module', 'nodenext', '--types', 'node', 'a.mts', 'a.cts'], typed),
  ).toBe('');
});

test.each([
  ['node', ['smoke.mjs']],
  ['bun', ['smoke.mjs']],
  ['deno', ['run', '--allow-read', '--no-lock', 'smoke.mjs']],
])('the newest %s passes the smoke suite', (name, args) =>
  expect(run(runtime(name), args, app)).toBe('smoke passed\n'),
);

test('Jest passes the smoke suite', () => {
  const report = run(process.execPath, [runtime('jest'), '--json', '--testMatch', '**/smoke.test.cjs'], app);
  expect(JSON.parse(report)).toMatchObject({ numPassedTests: 1, numFailedTests: 0 });
});

test('Node passes the smoke suite without a compiler, and so without WebAssembly', () => {
  // Node's own Response needs WebAssembly, and fails in the background without it.
  expect(run(process.execPath, ['--jitless', '--unhandled-rejections=none', 'smoke.mjs'], app)).toBe('smoke passed\n');
});

describe('in Chromium', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
    return () => browser.close();
  });

  /** What a bundled program logs or throws under a content security policy, and what the policy reports. */
  async function messagesOf(file, policy) {
    const { output } = await build({ input: join(app, file), cwd: app, platform: 'browser', write: false });
    const probe = `addEventListener('securitypolicyviolation', (event) => console.log('refused ' + event.blockedURI));
      try { new Function(''); } catch {}`;
    const files = {
      '/': [
        'text/html',
        '<link rel="icon" href="data:,"><script src="/probe.js"></script><script type="module" src="/main.js"></script>',
      ],
      '/probe.js': ['text/javascript', probe],
      '/main.js': ['text/javascript; charset=utf-8', `${output[0].code};setTimeout(() => console.log('end'), 200)`],
    };
    const server = createServer(({ url }, response) => {
      const [type, body] = files[url] ?? ['text/plain', ''];
      response.writeHead(200, { 'content-type': type, 'content-security-policy': policy }).end(body);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close());

    const page = await browser.newPage();
    const messages = [];
    page.on('console', (message) => message.type() === 'log' && messages.push(message.text()));
    page.on('pageerror', (error) => messages.push(String(error), 'end'));
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await expect.poll(() => messages, { timeout: 60_000 }).toContain('end');
    return messages.filter((message) => message !== 'end').sort();
  }

  // The probe's own `eval` is refused each time, which shows that the policy holds.
  test.each([
    ["script-src 'self' 'wasm-unsafe-eval'", ['refused eval', 'smoke passed']],
    ["script-src 'self'", ['refused eval', 'refused wasm-eval', 'smoke passed']],
  ])('the smoke suite passes under %s', async (policy, messages) =>
    expect(await messagesOf('smoke.mjs', policy)).toEqual(messages),
  );

  test('the root entry causes no policy report', async () => {
    const program = `import { parse, stringify } from 'jsonwright';
      const text = '[' + Array(50_000).fill('{"id":18446744073709551615,"name":"a"}') + ']';
      console.log(stringify(parse(text)) === text);`;
    writeFileSync(join(app, 'root.mjs'), program);
    expect(await messagesOf('root.mjs', "script-src 'self'")).toEqual(['refused eval', 'true']);
  });
});

describe('the root entry', () => {
  const loaded = ['esm/index.js', ...readdirSync(join(ROOT, 'dist/esm/chunks')).map((file) => `esm/chunks/${file}`)]
    .filter((file) => /\/(index|codec|grammar)\b/.test(file))
    .map((file) => readFileSync(join(ROOT, 'dist', file), 'utf8'));

  test('is three files, with nothing in them that is slow to load', () => {
    expect(loaded).toHaveLength(3);
    expect(
      loaded
        .join('')
        .match(/(?<=from ")[^"]+/g)
        .filter((name) => !/\/(codec|grammar)-/.test(name)),
    ).toEqual([]);
    // Text past ASCII is slower to decode and scan, and a literal with \p{…} loads the Unicode tables.
    expect(loaded.join('').match(/[^\t-\x7f]|(?<!\\)\\p\{/g)).toBeNull();
  });

  test.each([
    ['{ parse }', 16_000],
    ['{ stringify }', 16_000],
  ])('stays small: %s', async (names, bytes) => expect(await bundleSize(names)).toBeLessThan(bytes));
});
