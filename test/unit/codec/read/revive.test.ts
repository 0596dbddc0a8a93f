import { omit } from 'jsonwright';
import { tagged } from 'jsonwright/dialects/tagged';
import { expect, test } from 'vitest';

const again = (value, options) => tagged.parse(tagged.stringify(value), options);

test("objects: 'map' reaches into Sets and the keys of Maps, and keeps their order", () => {
  const [set, map] = again(
    [
      new Set([{ a: 1 }, 2]),
      new Map([
        [{ b: 1 }, { c: 1 }],
        ['z', 0],
      ]),
    ],
    { objects: 'map' },
  );
  expect([...set]).toEqual([new Map([['a', 1]]), 2]);
  expect([...map]).toEqual([
    [new Map([['b', 1]]), new Map([['c', 1]])],
    ['z', 0],
  ]);
});

test('a reference back to an enclosing object leads to what that has become', () => {
  const root = { list: [], set: new Set() };
  root.self = root;
  root.list.push(root);
  root.set.add(root);
  const map = again(root, { objects: 'map' });
  for (const back of [map.get('self'), map.get('list')[0], ...map.get('set')]) expect(back).toBe(map);
});

test('a reviver sees the elements of a Set by their index', () => {
  const reviver = (_, value, { path }) => (path === '/1' ? omit : typeof value === 'number' ? -value : value);
  expect([...again(new Set([1, 2, 3]), { reviver })]).toEqual([-1, -3]);
});
