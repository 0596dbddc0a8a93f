import { defineType } from 'jsonwright';
import { jsonweb } from 'jsonwright/dialects/jsonweb';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { errorOf } from '../../../support/errors.js';

class Cat {
  name = 'Bo';
  legs = 4;
  big = false;
  age = null;
}
class Dog {}
const codec = jsonweb.extend({
  types: [defineType({ name: 'Cat', class: Cat }), defineType({ name: 'Hound', class: Dog })],
});
const TEXT = '{"age": null, "big": false, "legs": 4, "name": "Bo", "__type__": "Cat"}';

test('members are alphabetical, without private ones, and the type comes last', () => {
  expect(codec.stringify(Object.assign(new Cat(), { _secret: 1 }))).toBe(TEXT);
  expect(codec.parse(`{"pets": [${TEXT}]}`)).toStrictEqual({ pets: [new Cat()] });
});

test("suppress adds to the type's exclude, and may name the tag", () => {
  const types = [defineType({ name: 'Cat', class: Cat, exclude: ['legs'] })];
  expect(codec.stringify([new Cat(), { age: 1 }], { types, suppress: ['age', '__type__'] })).toBe(
    '[{"big": false, "name": "Bo"}, {"age": 1}]',
  );
});

test('excludeNulls spares plain objects', () => {
  const withoutNulls = codec.extend({ excludeNulls: true });
  expect(withoutNulls.stringify([new Cat(), { a: null }])).toBe(`[${TEXT.replace('"age": null, ', '')}, {"a": null}]`);
  expect(withoutNulls.stringify(new Cat(), { excludeNulls: false })).toBe(TEXT);
});

test('a type that gives no object is written bare, and datetimes to the second', () => {
  const types = [defineType({ name: 'Pack', class: Dog, encode: () => [1] })];
  const times = [Temporal.ZonedDateTime.from('2021-03-04T05:06:07.8[+02:00]'), Temporal.PlainDate.from('2021-03-04')];
  expect(codec.stringify([new Dog(), ...times], { types })).toBe('[[1], "2021-03-04T05:06:07", "2021-03-04"]');
});

test('asType and ensureType', () => {
  expect(codec.parse('[{"toy": {}}]', { asType: 'Hound', ensureType: [Dog] })).toStrictEqual([
    Object.assign(new Dog(), { toy: {} }),
  ]);
  expect(codec.parse(TEXT, { asType: Dog, ensureType: 'Cat' })).toStrictEqual(new Cat());
  const error = errorOf(() => codec.parse(`[${TEXT}]`, { ensureType: [Dog] }));
  expect(error).toMatchObject({ code: 'validation', path: '/0', problem: 'Expected Dog but found Cat' });
  expect(errorOf(() => codec.parse('{}', { asType: 'Bird' })).code).toBe('option');
});

test('a listed field needs a member, unless it has a default or is never written', () => {
  const parse = (definition, options = {}) =>
    jsonweb.parse('{"a": {"name": "Bo", "__type__": "Cat"}}', {
      types: [defineType({ name: 'Cat', class: Cat, fields: ['name', 'legs'], ...definition })],
      ...options,
    });
  expect(errorOf(() => parse({}))).toMatchObject({
    code: 'malformed',
    path: '/a',
    problem: 'The Cat has no member "legs"',
  });
  expect(parse({ create: () => new Cat() }).a.legs).toBe(4);
  for (const read of [
    parse({ exclude: ['legs'] }),
    parse({}, { suppress: ['legs'] }),
    parse({}, { excludeNulls: true }),
    parse({}, { allowMissing: true }),
  ])
    expect({ ...read.a }).toEqual({ name: 'Bo' });
});

test('a listed field that was undefined is not missing', () => {
  const listed = jsonweb.extend({ types: [defineType({ name: 'Dog', class: Dog, fields: ['name', 'legs'] })] });
  const dog = Object.assign(new Dog(), { name: 'Bo' });
  const text = listed.stringify(dog);
  expect(text).toBe('{"name": "Bo", "__undefined__": ["legs"], "__type__": "Dog"}');
  expect(listed.parse(text)).toStrictEqual(dog);
  expect(listed.stringify(dog, { allowMissing: true })).toBe('{"name": "Bo", "__type__": "Dog"}');
  expect(errorOf(() => listed.parse(text.replace('"name": "Bo", ', ''))).problem).toContain('"name"');
});

test('an unknown type is named, and data cannot pass for a tag', () => {
  const error = errorOf(() => codec.parse('{"a": {"__type__": "constructor"}}'));
  expect(error).toMatchObject({ code: 'unknown-type', path: '/a', problem: 'Unknown type "constructor"' });
  expect(errorOf(() => codec.parse('{"__type__": 1}')).code).toBe('malformed');
  expect(errorOf(() => codec.stringify({ a: { __type__: 'Cat' } }))).toMatchObject({ code: 'invalid-key', path: '/a' });
  expect(Object.getPrototypeOf(codec.parse('{"__type__": "Cat", "__proto__": {}}'))).toBe(Cat.prototype);
});
