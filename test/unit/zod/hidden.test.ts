// What a type, `toJSON` or `exclude` keeps out of the text stays out under a model.

import { defineType } from 'jsonwright';
import { tagged } from 'jsonwright/dialects/tagged';
import { model } from 'jsonwright/zod';
import { DataTypes, Model, Sequelize } from 'sequelize';
import { expect, test } from 'vitest';
import * as z from 'zod';

class User {
  name = 'Ann';
  password = 'hunter2';
}
const types = [defineType({ name: 'User', class: User, exclude: ['password'] })];

test.each([
  ['z.instanceof', z.instanceof(User)],
  ['z.looseObject', z.looseObject({ name: z.string() })],
  ['z.object that names it', z.object({ name: z.string(), password: z.string().optional() })],
  ['an intersection', z.looseObject({}).and(z.object({ name: z.string() }))],
  ['z.unknown', z.unknown()],
])('an excluded field is not written by %s', (_, schema) => {
  expect(model(schema, { types }).stringify(new User())).toBe('{"name":"Ann"}');
  expect(model(schema, { types, codec: tagged }).stringify(new User())).not.toContain('hunter2');
});

test('a loose object adds only what toJSON shows', () => {
  class Account {
    id = 1n;
    hash = 'secret';
    role = 'admin';
    toJSON() {
      return { id: String(this.id), role: this.role };
    }
  }
  expect(model(z.looseObject({ id: z.bigint() })).stringify(new Account())).toBe('{"id":1,"role":"admin"}');
});

test("a Sequelize model's insides are not written", () => {
  class Row extends Model {}
  const sequelize = new Sequelize({ dialect: 'postgres', dialectModule: {} });
  Row.init({ name: DataTypes.STRING, password: DataTypes.STRING }, { sequelize, timestamps: false });
  const rows = model(z.looseObject({ name: z.string() }), {
    types: [defineType({ name: 'Row', class: Row, exclude: ['password'] })],
  });
  expect(rows.stringify(Row.build({ id: 1, name: 'Ann', password: 'hunter2' }))).toBe('{"name":"Ann","id":1}');
});

test('an excluded class is left out, whatever form the schema gives it', () => {
  const named = z.codec(z.string(), z.instanceof(User), { decode: () => new User(), encode: (user) => user.password });
  const schema = z.object({
    id: z.int(),
    url: z.instanceof(URL),
    keys: z.set(z.string()),
    user: z.object({ password: z.string() }),
    named,
    pairs: z.map(z.union([z.string(), z.int()]), z.union([z.int(), z.instanceof(URL)])),
  });
  const url = new URL('https://ann:hunter2@example.org/');
  const pairs = new Map<string | number, unknown>([
    [1, 1],
    [2, url],
    ['pin', 1234],
  ]);
  const value = { id: 1, url, keys: new Set(['k']), user: new User(), named: new User(), pairs };
  expect(model(schema).stringify(value, { exclude: { types: [URL, Set, User], keys: ['pin'] } })).toBe(
    '{"id":1,"pairs":[[1,1]]}',
  );
});

test('a getter stays live', () => {
  class Box {
    w = 1;
    get area() {
      return this.w ** 2;
    }
  }
  const boxes = model(z.instanceof(Box), { types: [defineType({ name: 'Box', class: Box })] });
  const box = boxes.parse('{"area":4,"w":2}');
  box.w = 3;
  expect(box.area).toBe(9);
  expect(model(z.object({ area: z.number() })).stringify(box)).toBe('{"area":9}');
});

test('an excluded field stays out when the toJSON of another object copies it', () => {
  class Post {
    author = new User();
    toJSON() {
      return { author: { ...this.author } };
    }
  }
  expect(model(z.looseObject({}), { types }).stringify(new Post() as never)).toBe('{"author":{"name":"Ann"}}');
});
