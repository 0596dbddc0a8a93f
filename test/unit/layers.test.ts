import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const source = new URL('../../src/', import.meta.url);
const files = readdirSync(source, { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.ts'));

const imports = new Map(
  files.map((file) => {
    const names = [
      ...readFileSync(new URL(file, source), 'utf8').matchAll(/^(?! \*).*?(?:from |import\(?\s*)'([^']+)'/gm),
    ];
    return [
      file,
      names.map(([, name]) =>
        name[0] === '.' ? posix.join(posix.dirname(file), name).replace(/(\.js)?$/, '.ts') : name,
      ),
    ];
  }),
);

// docs/architecture.md draws these.
const LEVELS = {
  text: 0,
  codec: 1,
  'index.ts': 2,
  kit: 3,
  global: 4,
  stream: 4,
  arrays: 4,
  edit: 4,
  transformer: 4,
  dialects: 5,
  zod: 6,
  node: 7,
  cli: 8,
};
const layerOf = (file) => file.split('/')[0];
const edges = [...imports].flatMap(([file, targets]) => targets.map((target) => [file, target]));
const inside = edges.filter(([, target]) => imports.has(target));

test('the import graph was read', () => expect(inside.length).toBeGreaterThan(files.length));

test('imports point down', () => {
  const upward = inside.filter(
    ([file, target]) => layerOf(file) !== layerOf(target) && !(LEVELS[layerOf(file)] > LEVELS[layerOf(target)]),
  );
  expect(upward).toEqual([]);
});

test('dialects, zod and the command use public entries only', () => {
  const unitOf = (file) => (layerOf(file) === 'dialects' ? file.split('/', 2).join('/') : layerOf(file));
  const isAllowed = (file, target) =>
    unitOf(file) === unitOf(target) ||
    /^((dialects\/)?[\w-]+\/)?index\.ts$/.test(target) ||
    (unitOf(target) === 'dialects/common' && layerOf(file) !== 'cli') ||
    // `tagged` and the transformer share one definition of the format.
    (unitOf(file) === 'dialects/tagged' && target.startsWith('transformer/'));
  expect(inside.filter(([file, target]) => /^(dialects|zod|cli)\//.test(file) && !isAllowed(file, target))).toEqual([]);
});

test('the transformer, the editor and the global hook need no other package', () => {
  expect(edges.filter(([file, target]) => /^(transformer|edit|global)\//.test(file) && !imports.has(target))).toEqual(
    [],
  );
});

test('the root entry has no dependencies, and only files and the command need Node', () => {
  const outside = edges.filter(([, target]) => !imports.has(target));
  expect(outside.filter(([file]) => LEVELS[layerOf(file)] <= LEVELS['index.ts'])).toEqual([]);
  expect(outside.filter(([file, target]) => target.startsWith('node:') && !/^(node|cli)\//.test(file))).toEqual([]);
});

test("the source calls the engine's JSON through builtIn, since install may have replaced the global", () => {
  const callsGlobal = (file) =>
    /^(?! *(\/?\*|\/\/))[^'`\n]*\bJSON\.(parse|stringify)\(/m.test(readFileSync(new URL(file, source), 'utf8'));
  expect(files.filter((file) => layerOf(file) !== 'cli' && callsGlobal(file))).toEqual([]);
});

test('imports form no circle, not even those of types', () => {
  const done = new Set();
  const circles = [];
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' > '));
    else if (!done.has(file)) {
      for (const target of imports.get(file) ?? []) visit(target, [...trail, file]);
      done.add(file);
    }
  };
  for (const file of files) visit(file, []);
  expect(circles).toEqual([]);
});
