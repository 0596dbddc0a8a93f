import { defineType } from 'jsonwright';
import { jsonweb } from 'jsonwright/dialects/jsonweb';
import { expect, test } from 'vitest';
import { errorOf } from '../../support/errors.js';
import { current } from '../../support/python.js';
import { build, speakingTo } from './samples.js';

const { ask, dumped } = speakingTo(current);

const CLASSES = `
import inspect
from jsonweb.encode import dumper, to_object
from jsonweb.decode import loader, from_object
# Python 3.11 removed the older name, which jsonweb still uses.
inspect.getargspec = inspect.getfullargspec
@from_object()
@to_object(suppress=['secret'])
class Box:
    def __init__(self, w, h, label=None): self.w, self.h, self.label, self.secret, self._cache = w, h, label, 's', 1
    @property
    def area(self): return self.w * self.h
`;

class Box {
  label = null;
  secret = 's';
  _cache = 1;
  constructor(w, h) {
    Object.assign(this, { w, h });
  }
  get area() {
    return this.w * this.h;
  }
}
const box = defineType({ name: 'Box', class: Box, fields: ['w', 'h', 'label', 'area'], create: () => new Box() });
const codec = jsonweb.extend({ types: [box] });

test('writes the bytes of dumper', () => {
  // On Linux, strftime writes the year 21 without its zeros.
  const early = /"\d{1,3}-\d\d-\d\d/;
  const cases = dumped(CLASSES, "PLAIN + ['date', 'datetime', 'aware', 'nan', 'map']", 'dumper(value)');
  for (const { recipe, text } of cases.filter(({ text }) => !early.test(text)))
    expect(jsonweb.stringify(build(recipe, true))).toBe(text);
});

test('instances, with each option of dumper', () => {
  const cases = [
    ['', {}],
    ['exclude_nulls=True', { excludeNulls: true }],
    ["suppress=['h', '__type__']", { suppress: ['h', '__type__'] }],
    ['indent=2', { indent: 2 }],
  ];
  const texts = ask(`${CLASSES}send([${cases.map(([args]) => `dumper([Box(2, 3), {'h': None}], ${args})`)}])`);
  expect(cases.map(([, options]) => codec.stringify([new Box(2, 3), { h: null }], options))).toEqual(texts);
});

test("a property's member does not hide the getter", () => {
  const text = ask(`${CLASSES}send(dumper(Box(2, 3)))`);
  for (const types of [[box], [defineType({ name: 'Box', class: Box })]]) {
    const read = jsonweb.parse(text, { types, ensureType: Box });
    read.w = 10;
    expect(read.area).toBe(30);
  }
});

test('loader passes over the list of undefined fields', () => {
  const types = [defineType({ name: 'Box', class: Box, fields: ['w', 'h', 'depth'] })];
  const text = jsonweb.stringify(new Box(2, 3), { types });
  expect(text).toContain('__undefined__');
  expect(ask(`${CLASSES}send(loader(receive()).area)`, text)).toBe(6);
});

test('loader takes and refuses the same documents', () => {
  const cases = [
    ['{"w": 2, "h": 3, "__type__": "Box"}', '', {}],
    ['{"w": 2, "__type__": "Box"}', '', {}],
    ['{"w": 2, "h": null, "__type__": "Bag"}', '', {}],
    ['{"w": 2, "h": 3}', "as_type='Box', ensure_type=Box", { asType: Box, ensureType: Box }],
    ['{"w": 2, "h": 3}', 'ensure_type=Box', { ensureType: Box }],
    [codec.stringify(new Box(2, 3)), '', {}],
  ];
  const program = `${CLASSES}
def attempt(text, **options):
    try: return loader(text, **options).area
    except Exception as error: return type(error).__name__
texts = receive()
send([${cases.map(([, args], at) => `attempt(texts[${at}], ${args})`)}])`;
  const theirs = ask(
    program,
    cases.map(([text]) => text),
  );
  expect(theirs).toEqual([6, 'ObjectAttributeError', 'ObjectNotFoundError', 6, 'ValidationError', 6]);
  const ours = cases.map(([text, , options], at) =>
    theirs[at] === 6 ? codec.parse(text, options).area : errorOf(() => codec.parse(text, options)).code,
  );
  expect(ours).toEqual([6, 'malformed', 'unknown-type', 6, 'validation', 6]);
});
