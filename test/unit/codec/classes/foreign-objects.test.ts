// Other people's objects. Each is written whole or refused, and the remedy in a refusal is run as it is printed.

import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import axios, { AxiosError } from 'axios';
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import Immutable from 'immutable';
import { createCodec, decimalType, defineType, JsonError, stringify } from 'jsonwright';
import { jsonTricks } from 'jsonwright/dialects/json-tricks';
import { jsonpickle } from 'jsonwright/dialects/jsonpickle';
import { jsonweb } from 'jsonwright/dialects/jsonweb';
import { python } from 'jsonwright/dialects/python';
import { simplejson } from 'jsonwright/dialects/simplejson';
import { tagged } from 'jsonwright/dialects/tagged';
import { DateTime, Duration } from 'luxon';
import { isObservableProp, makeAutoObservable, observable } from 'mobx';
import mongoose from 'mongoose';
import { DataTypes, Sequelize } from 'sequelize';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { errorOf } from '../../../support/errors.js';

const plain = createCodec();

// Neither ORM connects until it is queried.
const sequelize = new Sequelize({ dialect: 'postgres' });
const SqlUser = sequelize.define('User', { name: DataTypes.STRING, password: DataTypes.STRING });
const SqlPost = sequelize.define('Post', { title: DataTypes.STRING });
SqlPost.belongsTo(SqlUser, { as: 'author' });
const schema = (paths) => new mongoose.Schema(paths, { autoCreate: false, autoIndex: false });
const MongoUser = mongoose.model('User', schema({ name: String, password: String, tags: [String] }));
const MongoPost = mongoose.model('Post', schema({ title: String, author: { type: 'ObjectId', ref: 'User' } }));

class Store {
  count = 4242;
  constructor() {
    makeAutoObservable(this);
  }
  get double() {
    return 2 * this.count;
  }
}

/** Every sample holds 4242. The second column is how its owner would show that. */
const show = (value) => JSON.stringify(value);
const list = (value) => [...value];
const text = (value) => value.message;
const PACKAGES = {
  Sequelize: [SqlUser.build({ name: '4242' }), (user) => user.name],
  Mongoose: [new MongoUser({ name: '4242' }), (user) => user.name],
  'Mongoose array': [new MongoUser({ tags: ['4242'] }).tags, list],
  ObjectId: [new mongoose.Types.ObjectId('424242424242424242424242'), String],
  AxiosHeaders: [new axios.AxiosHeaders({ a: '4242' }), show],
  dayjs: [dayjs('4242-06-15'), (day) => day.format()],
  'luxon DateTime': [DateTime.utc(4242), show],
  'luxon Duration': [Duration.fromObject({ days: 4242 }), show],
  'Immutable.Map': [Immutable.Map({ a: 4242 }), show],
  'Immutable.List': [Immutable.List([4242]), show],
  'Immutable.Set': [Immutable.Set([4242]), show],
  'Immutable.Record': [Immutable.Record({ a: 1 })({ a: 4242 }), show],
  'MobX object': [observable({ a: 4242 }), show],
  'MobX array': [observable([4242]), list],
  'MobX map': [observable.map({ a: 4242 }), list],
  'MobX set': [observable.set([4242]), list],
  'MobX box': [observable.box(4242), (box) => box.get()],
  'MobX store': [new Store(), (store) => store.double / 2],
  ZodError: [z.literal(4242).safeParse(1).error, (error) => error.issues],
  'new ZodError': [new z.ZodError([{ code: 'custom', path: [], message: '4242' }]), (error) => error.issues],
  'decimal.js': [new Decimal(4242), String],
  'big.js': [new Big(4242), String],
};

const PLATFORM = {
  Object: [{ a: 4242 }, show],
  Array: [[4242], list],
  Number: [Object(4242), Number],
  BigInt: [Object(4242n), Number],
  String: [Object('4242'), String],
  Date: [new Date('4242-01-01'), show],
  RegExp: [/4242/, String],
  Map: [new Map([['a', 4242]]), list],
  Set: [new Set([4242]), list],
  WeakRef: [new WeakRef(PACKAGES.dayjs[0]), (reference) => reference.deref().year()],
  AggregateError: [new AggregateError([4242]), (error) => error.errors],
  DOMException: [new DOMException('4242', 'AbortError'), (error) => [error.message, error.code]],
  URL: [new URL('https://example.com/4242'), String],
  URLSearchParams: [new URLSearchParams('a=4242'), list],
  Headers: [new Headers({ a: '4242' }), list],
  FormData: [new FormData(), list],
  Request: [new Request('https://example.com/4242'), (request) => request.url],
  Response: [new Response(null, { statusText: '4242' }), (response) => response.statusText],
  Blob: [new Blob([], { type: 'a/4242' }), (blob) => blob.type],
  File: [new File([], '4242'), (file) => file.name],
  AbortSignal: [AbortSignal.abort(4242), (signal) => signal.reason],
  AbortController: [new AbortController(), (controller) => controller.signal.reason],
  Event: [new Event('4242'), (event) => event.type],
  CustomEvent: [new CustomEvent('a', { detail: 4242 }), (event) => event.detail],
  MessageEvent: [new MessageEvent('a', { data: 4242 }), (event) => event.data],
  PerformanceMark: [new PerformanceMark('4242'), (mark) => mark.name],
  PerformanceMeasure: [performance.measure('4242'), (measure) => measure.name],
  CountQueuingStrategy: [new CountQueuingStrategy({ highWaterMark: 4242 }), (strategy) => strategy.highWaterMark],
  ByteLengthQueuingStrategy: [new ByteLengthQueuingStrategy({ highWaterMark: 4242 }), (it) => it.highWaterMark],
};
PLATFORM.FormData[0].set('a', '4242');
PLATFORM.AbortController[0].abort(4242);
for (const name of ['', 'Eval', 'Range', 'Reference', 'Syntax', 'Type', 'URI'])
  PLATFORM[`${name}Error`] = [new globalThis[`${name}Error`]('4242'), text];

/** Evaluates the option that a message prints. Only the classes that a program could name are in scope. */
function typesIn(error, scope) {
  const [, code] = /types: (\[defineType\(.*\)\])/.exec(error.remedy);
  const names = { defineType, Store, AxiosError, ...scope };
  return new Function(...Object.keys(names), `return ${code}`)(...Object.values(names));
}

function attempt(run) {
  try {
    return run();
  } catch (error) {
    if (error instanceof JsonError) return error;
    throw error;
  }
}

describe.each(Object.entries({ ...PACKAGES, ...PLATFORM }))('%s', (_, [value, view]) => {
  const encode = (given) => view(given);
  const decode = (json) => ({ decoded: json });

  function expectWhole(codec, written, types) {
    if (codec === plain) return expect(written).toContain('4242');
    const back = codec.parse(written, { types });
    if (back.decoded) expect(stringify(back.decoded)).toContain('4242');
    else expect(view(back)).toEqual(view(value));
  }

  test.each([plain, tagged])('through $dialect', (codec) => {
    let written = attempt(() => codec.stringify(value));
    let types = [];
    if (/fallback: /.test(written.remedy))
      expect(codec.stringify(value, { fallback: (given) => given.toJSON?.() })).toContain('4242');
    // A Mongoose document holds an ObjectId, which is refused in its turn.
    for (let round = 0; round < 2 && written instanceof JsonError; round++) {
      types = [
        ...types,
        ...typesIn(written, { value: written.path ? value[written.path.slice(1)] : value, encode, decode }),
      ];
      written = attempt(() => codec.stringify(value, { types }));
    }
    expectWhole(codec, written, types);
  });

  test.each([plain, tagged])('registered by fields, through $dialect', (codec) => {
    let types = [];
    let written = attempt(() => {
      types = [defineType({ name: 'T', class: value.constructor })];
      return codec.stringify(value, { types });
    });
    if (written instanceof JsonError) {
      // Further in, the refusal is about another class.
      if (!written.path) expect(written.remedy).toMatch(/encode/);
      types = [defineType({ name: 'T', class: value.constructor, encode, decode })];
      written = codec.stringify(value, { types });
    }
    expectWhole(codec, written, types);
  });
});

describe('every other class on globalThis', async () => {
  const bytes = () => new ReadableStream({ type: 'bytes' });
  const controllerOf = (Stream, type) => {
    const found = [];
    new Stream({ type, start: (controller) => found.push(controller) });
    return found[0];
  };
  const channel = new BroadcastChannel('jsonwright');
  channel.close();
  const made = {
    Promise: Promise.resolve(),
    Symbol: Object(Symbol()),
    FinalizationRegistry: new FinalizationRegistry(() => {}),
    CompressionStream: new CompressionStream('gzip'),
    DecompressionStream: new DecompressionStream('gzip'),
    ReadableStreamDefaultReader: bytes().getReader(),
    ReadableStreamBYOBReader: bytes().getReader({ mode: 'byob' }),
    WritableStreamDefaultWriter: new WritableStream().getWriter(),
    ReadableStreamDefaultController: controllerOf(ReadableStream),
    ReadableByteStreamController: controllerOf(ReadableStream, 'bytes'),
    WritableStreamDefaultController: controllerOf(WritableStream),
    TransformStreamDefaultController: controllerOf(TransformStream),
    BroadcastChannel: channel,
    MessagePort: new MessageChannel().port1,
    PerformanceObserver: new PerformanceObserver(() => {}),
    Crypto: crypto,
    SubtleCrypto: crypto.subtle,
    CryptoKey: await crypto.subtle.generateKey({ name: 'HMAC', hash: 'SHA-256' }, true, ['sign']),
  };
  const BINARY = /Array$|Buffer$|^DataView$/;
  const classes = Object.getOwnPropertyNames(globalThis).filter(
    (name) => /^[A-Z]/.test(name) && globalThis[name]?.prototype && !(name in PLATFORM),
  );

  test.each(classes.filter((name) => BINARY.test(name)))('%s keeps its bytes', (name) => {
    const Class = globalThis[name];
    const { buffer } = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);
    const value = name === 'Buffer' ? Buffer.from(buffer) : new Class(/Buffer$/.test(name) ? 8 : buffer);
    const written = attempt(() => tagged.stringify(value));
    if (written instanceof JsonError) expect(name).toBe('SharedArrayBuffer');
    else expect(stringify(tagged.parse(written))).toBe(stringify(value));
    expect(stringify(value)).not.toMatch(/^(\{\}|\[\])$/);
    expect(attempt(() => stringify(value, { types: [defineType({ name, class: Class })] })).remedy).toMatch(/encode/);
  });

  // Those that cannot be made without a connection, or at all, are tried as a bare instance.
  const instanceOf = (Class) => {
    try {
      return new Class();
    } catch {
      return Object.create(Class.prototype);
    }
  };
  const handles = classes.filter((name) => !BINARY.test(name) && !/^(Function|Boolean)$|Error$/.test(name));

  test.each(handles)('%s is never written as nothing', (name) => {
    const value = made[name] ?? instanceOf(globalThis[name]);
    for (const codec of [plain, tagged]) {
      for (const types of [[], [defineType({ name, class: globalThis[name] })]]) {
        const written = attempt(() => codec.stringify([value], { types }));
        if (typeof written === 'string') expect(written).not.toMatch(/\{\}\}?\]$/);
      }
      const { remedy, path } = attempt(() => codec.stringify([value]));
      if (path !== '/0' || !/unsupported/.test(remedy)) continue;
      expect(codec.stringify([value], { unsupported: 'describe' })).toBe(`["[${name}]"]`);
    }
  });
});

describe.each([
  ['Sequelize', SqlUser, (author) => SqlPost.build({ title: 'Hi', author }, { include: 'author' })],
  ['Mongoose', MongoUser, (author) => new MongoPost({ title: 'Hi', author: new MongoUser(author) })],
])('an excluded password in %s', (_, User, postBy) => {
  const fields = { name: 'Ada', password: 'hunter2' };
  const user = new User(fields);
  const types = [defineType({ name: 'User', class: User, exclude: ['password'] })];

  test.each([plain, python, simplejson])('is left out by $dialect, also inside another model', (codec) => {
    for (const value of [user, postBy(fields)]) {
      const written = codec.stringify(value, { types });
      expect(written).toContain('Ada');
      expect(written).not.toMatch(/password|hunter2/);
    }
  });

  test('is no reason to refuse an equal value, or the same key in another model', () => {
    expect(stringify(new User({ name: 'x', password: 'x' }), { types })).toContain('"name":"x"');
    const post = postBy(fields);
    const withoutName = defineType({ name: 'Post', class: post.constructor, exclude: ['name', 'title'] });
    expect(stringify(post, { types: [withoutName] })).toMatch(/^(?!.*title).*"name":"Ada"/);
  });

  test.each([tagged, jsonweb, jsonpickle, jsonTricks])('is refused by $dialect, and the remedy works', (codec) => {
    expect(errorOf(() => codec.stringify(user, { types })).remedy).toMatch(/fields.*encode/);
    const listed = [defineType({ name: 'User', class: User, fields: ['name'], create: () => new User() })];
    const written = codec.stringify(user, { types: listed });
    expect(written).not.toMatch(/password|hunter2/);
    expect(codec.parse(written, { types: listed }).toJSON().name).toBe('Ada');
  });
});

test('an excluded alias in Mongoose is refused, since toJSON has it under its short name', () => {
  const Account = mongoose.model('Account', new mongoose.Schema({ p: { type: String, alias: 'password' } }));
  const account = new Account({ password: 'hunter2' });
  const write = (more) => stringify(account, { types: [defineType({ name: 'Account', class: Account, ...more })] });
  expect(errorOf(() => write({ exclude: ['password'] })).message).toContain('would be written in "p"');
  expect(write({ exclude: ['password', 'p', '_id'] })).toBe('{}');
});

test('a MobX store that is read back stays observable, and its computed values live', () => {
  const types = [defineType({ name: 'Store', class: Store, create: () => new Store() })];
  const store = tagged.parse('{"$:Store":{"count":2,"double":99}}', { types });
  expect([store.double, isObservableProp(store, 'count')]).toEqual([4, true]);
  store.count = 3;
  expect(store.double).toBe(6);
});

test('the remedy for an axios error keeps its name, message and code only', async () => {
  const server = createServer((_request, response) => response.writeHead(401).end()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const failure = await axios
    .post(
      `http://127.0.0.1:${server.address().port}`,
      { password: 'hunter2' },
      { headers: { Authorization: 'Bearer hunter2', Connection: 'close' }, proxy: false },
    )
    .catch((error) => error);
  server.close();
  for (const value of [failure, new Error('Could not log in', { cause: failure })]) {
    const error = errorOf(() => tagged.stringify(value));
    expect(error.remedy).not.toMatch(/fallback|unsupported/);
    const types = typesIn(error, {});
    for (const codec of [plain, tagged]) {
      const written = codec.stringify(value, { types });
      expect(written).toContain(
        '{"name":"AxiosError","message":"Request failed with status code 401","code":"ERR_BAD_REQUEST"}',
      );
      expect(written).not.toMatch(/hunter2|stack/);
    }
  }
});

test('a decimal is not read from a list', () => {
  const error = errorOf(() => tagged.parse('[{"$:Decimal":["1"]}]', { types: [decimalType(Decimal)] }));
  expect(error).toMatchObject({ code: 'malformed', path: '/0' });
});

describe('a second copy of a decimal library', () => {
  const require = createRequire(import.meta.url);

  test.each([
    ['decimal.js', Decimal],
    ['big.js', Big],
    ['bignumber.js', BigNumber],
  ])('%s', (name, Class) => {
    const Copy = require(name);
    expect(new Copy(1)).not.toBeInstanceOf(Class);
    const types = [decimalType(Class)];
    const values = [new Class('1.1'), new Copy('1.1')];
    expect(stringify(values, { types })).toBe('[1.1,1.1]');
    expect(tagged.parse(tagged.stringify(values, { types }), { types })).toStrictEqual([values[0], values[0]]);
  });

  test('one library is not taken for another', () => {
    expect(stringify([new Big(1), new BigNumber(1)], { types: [decimalType(Decimal)] })).toBe('["1","1"]');
  });

  test('where copies cannot be told, the error says so', () => {
    const load = () =>
      class Price {
        toString() {
          return '1.1';
        }
      };
    const [Price, Copy] = [load(), load()];
    expect(errorOf(() => stringify(new Copy(), { types: [decimalType(Price)] })).message).toMatch(/second copy/);
    expect(stringify([new Price(), new Copy()], { types: [decimalType(Price), decimalType(Copy)] })).toBe('[1.1,1.1]');
  });
});
