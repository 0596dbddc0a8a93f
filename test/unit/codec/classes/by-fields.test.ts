import { createCodec, defineType, stringify, toJson } from 'jsonwright';
import { jsonTricks } from 'jsonwright/dialects/json-tricks';
import { jsonpickle } from 'jsonwright/dialects/jsonpickle';
import { jsonweb } from 'jsonwright/dialects/jsonweb';
import { numpy } from 'jsonwright/dialects/numpy';
import { python } from 'jsonwright/dialects/python';
import { tagged } from 'jsonwright/dialects/tagged';
import { createDialect, slot, tag } from 'jsonwright/kit';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../../../support/errors.js';

const plain = createCodec();
const TAGGING = [tagged, jsonweb, jsonpickle, jsonTricks];
const register = (Class, more) => ({ types: [defineType({ name: 'T', class: Class, ...more })] });
const roundTrip = (codec, value, options) => codec.parse(codec.stringify(value, options), options);

describe('state outside the fields', () => {
  const store = new WeakMap();
  const key = Symbol();
  const HIDING = {
    'a private field': class {
      #cents;
      currency = 'EUR';
      constructor(cents = 0) {
        this.#cents = cents;
      }
      get cents() {
        return this.#cents;
      }
    },
    'a private list behind a method': class {
      #entries;
      currency = 'EUR';
      constructor(...entries) {
        this.#entries = entries;
      }
      entries() {
        return [...this.#entries];
      }
    },
    'a private field and nothing else': class {
      #cents;
      constructor(cents) {
        this.#cents = cents;
      }
      times(factor) {
        return this.#cents * factor;
      }
    },
    'a WeakMap': class {
      currency = 'EUR';
      constructor(cents) {
        store.set(this, cents);
      }
      get cents() {
        return store.get(this) ?? 0;
      }
    },
    'a symbol': class {
      currency = 'EUR';
      constructor(cents) {
        this[key] = cents;
      }
      get cents() {
        return this[key];
      }
    },
    'a member that is not enumerable': class {
      currency = 'EUR';
      constructor(cents) {
        Object.defineProperty(this, '_cents', { value: cents });
      }
      get cents() {
        return this._cents;
      }
    },
    'a closure': class {
      constructor(cents) {
        this.cents = () => cents;
      }
    },
    'a platform class': class extends URLSearchParams {
      currency = 'EUR';
      constructor(cents) {
        super(cents && { cents });
      }
    },
  };

  test.each(Object.entries(HIDING))('%s is refused, with and without create', (_, Class) => {
    for (const codec of [plain, ...TAGGING]) {
      for (const more of [{}, { create: () => new Class() }]) {
        const error = errorOf(() => codec.stringify([new Class(420)], register(Class, more)));
        expect(error).toMatchObject({
          code: 'unsupported',
          path: '/0',
          remedy: expect.stringMatching(/encode.*fields/),
        });
      }
    }
  });

  test('listed accessors bring it back', () => {
    class Money {
      #cents = 0;
      get cents() {
        return this.#cents;
      }
      set cents(cents) {
        this.#cents = cents;
      }
      get euros() {
        return this.#cents / 100;
      }
    }
    const options = register(Money, { fields: ['euros', 'cents'], create: () => new Money() });
    const money = roundTrip(tagged, Object.assign(new Money(), { cents: 420 }), options);
    money.cents += 80;
    expect(money.euros).toBe(5);
  });

  test('a listed field is assigned, so it stays as the constructor made it', () => {
    class Sealed {
      constructor() {
        Object.defineProperty(this, 'cents', { value: 0, writable: true });
      }
    }
    const options = register(Sealed, { fields: ['cents'], create: () => new Sealed() });
    const back = roundTrip(tagged, Object.assign(new Sealed(), { cents: 420 }), options);
    expect([back.cents, Object.keys(back)]).toEqual([420, []]);
  });

  test('a private cache is no state, and a private secret may be excluded', () => {
    class Box {
      #area;
      #pin = Math.random();
      side = 3;
      get area() {
        this.#area ??= this.side ** 2;
        return this.#area;
      }
      get pin() {
        return this.#pin;
      }
      get now() {
        return process.hrtime.bigint();
      }
    }
    const options = register(Box, { create: () => new Box(), exclude: ['pin'] });
    expect(roundTrip(tagged, Object.assign(new Box(), { side: 4 }), options).area).toBe(16);
  });

  test('nor does a private method or cache stand in the way of plain JSON', () => {
    class Box {
      #area;
      side = 3;
      #square() {
        return this.side ** 2;
      }
      get area() {
        this.#area ??= this.#square();
        return this.#area;
      }
    }
    expect(stringify(new Box(), register(Box))).toBe('{"side":3}');
  });

  test('a private field that nothing shows needs create only to be read back', () => {
    class Session {
      #token = 'x';
      user = 'Ada';
      accepts(token) {
        return token === this.#token;
      }
    }
    expect(stringify(new Session(), register(Session))).toBe('{"user":"Ada"}');
    expect(errorOf(() => tagged.stringify(new Session(), register(Session))).remedy).toMatch(/create/);
    expect(roundTrip(tagged, new Session(), register(Session, { create: () => new Session() })).accepts('x')).toBe(
      true,
    );
  });

  test('a private list that its getter makes is state all the same', () => {
    class Post {
      #tags;
      title = 'Hi';
      get tags() {
        this.#tags ??= [];
        return this.#tags;
      }
    }
    expect(errorOf(() => tagged.stringify(new Post(), register(Post))).code).toBe('unsupported');
  });

  test('what may be lost is excluded, as the message says', () => {
    const Money = HIDING['a symbol'];
    expect(errorOf(() => stringify(new Money(1), register(Money))).message).toMatch(/"cents".*exclude/);
    expect(stringify(new Money(1), register(Money, { exclude: ['cents'] }))).toBe('{"currency":"EUR"}');
  });

  test('an ordinary getter is not run, and a class may have no state', () => {
    class Lazy {
      id = 1;
      get rows() {
        return this.id + expect.unreachable();
      }
    }
    class Nothing {}
    expect(stringify(new Lazy(), register(Lazy))).toBe('{"id":1}');
    expect(roundTrip(tagged, new Nothing(), register(Nothing))).toBeInstanceOf(Nothing);
  });
});

describe('a class whose fields hold all its state', () => {
  const cache = new WeakMap();
  const SOUND = {
    'a private accessor': class {
      side = 2;
      get #area() {
        return this.side ** 2;
      }
      toString() {
        return `${this.#area}`;
      }
    },
    'a private cache': class {
      #area;
      side = 2;
      get area() {
        if (this.#area === undefined) this.#area = this.side ** 2;
        return this.#area;
      }
      get label() {
        return `${this.area} m2`;
      }
    },
    'a cache in a WeakMap': class {
      side = 2;
      get area() {
        if (!cache.has(this)) cache.set(this, this.side ** 2);
        return cache.get(this);
      }
    },
    'a getter that replaces itself': class {
      side = 2;
      get area() {
        return Object.defineProperty(this, 'area', { value: 4, enumerable: true }).area;
      }
    },
    'Reflect.set': class {
      constructor() {
        Reflect.set(this, 'side', 2);
      }
    },
    'a static private field': class Counted {
      static #count = 0;
      get count() {
        return Counted.#count;
      }
    },
    'a # in a string': class {
      hint() {
        return 'this.#cents';
      }
    },
    'only functions': class {
      greet = () => 'hello';
      constructor() {
        this.run = this.run.bind(this);
      }
      run() {}
    },
    'only a brand': class {
      [Symbol.for('brand')] = true;
      get [Symbol.toStringTag]() {
        return 'None';
      }
    },
  };

  test.each(Object.entries(SOUND))('with %s is written, and not changed', (_, Class) => {
    const value = new Class();
    const fields = JSON.stringify(value);
    expect(stringify(value, register(Class))).toBe(fields);
    expect(tagged.stringify(value, register(Class))).toBe(`{"$:T":${fields}}`);
    expect(JSON.stringify(value)).toBe(fields);
  });

  test('is not asked for what counts or is drawn by lot', () => {
    class Dice {
      #throws = 0;
      sides = 2;
      get next() {
        return this.#throws++;
      }
      get isHeads() {
        return Math.random() < 0.5;
      }
    }
    const dice = new Dice();
    stringify(Array(100).fill(dice), register(Dice, { create: () => new Dice() }));
    expect(dice.next).toBe(0);
  });
});

describe("a class's own toJSON", () => {
  class User {
    id = 1;
    hash = 'secret';
    email = 'a@example.com';
    address = { id: 2 };
    toJSON() {
      return { id: this.id, email: this.email, address: { ...this.address }, links: { id: this.id } };
    }
  }

  test.each([plain, python, numpy])('is obeyed by $dialect, less what is excluded', (codec) => {
    const read = (more) => JSON.parse(codec.stringify(new User(), register(User, more)));
    expect(read()).toEqual(new User().toJSON());
    expect(read({ exclude: ['id', 'email'] })).toEqual({ address: { id: 2 }, links: {} });
    expect(read({ fields: ['hash'] })).toEqual({ hash: 'secret' });
  });

  test('gives way to the fields in a dialect that only writes tags', () => {
    const dialect = createDialect({
      name: 'out',
      encoder: () => ({ tag: (type, fields) => tag(type.name, slot(fields)) }),
    });
    expect(JSON.parse(dialect.stringify(new User(), register(User)))).toEqual({ T: { ...new User() } });
  });

  test('gives way to the fields where they are read back', () => {
    expect(roundTrip(tagged, new User(), register(User))).toStrictEqual(new User());
  });

  test.each([
    ['toJSON', (user) => user],
    ['toJSON', (user) => Object.assign(Object.create(null), user)],
    [toJson, (user) => ({ ...user })],
  ])('cannot bring back an excluded field: %#', (method, convert) => {
    class Account {
      name = 'Ada';
      hash = 'secret';
      [method]() {
        return convert(this);
      }
    }
    expect(stringify(new Account(), register(Account, { exclude: ['hash'] }))).toBe('{"name":"Ada"}');
  });
});

describe('exclude', () => {
  test.each([
    ['a backing field', { _password: 'x' }],
    ['a field of another name', { pw: 'hunter2' }],
    ['an inner object', { state: { attributes: { password: 1 } } }],
    ['a Map', { attributes: new Map([['password', 1]]) }],
  ])('refuses a value that is kept in %s', (_, fields) => {
    class User {
      get password() {
        return 'hunter2';
      }
    }
    const user = Object.assign(new User(), fields);
    for (const codec of [plain, ...TAGGING]) {
      const error = errorOf(() => codec.stringify(user, register(User, { exclude: ['password'] })));
      expect(error.message).toContain(`would be written in "${Object.keys(fields)}"`);
    }
    const Copying = class extends User {
      toJSON() {
        return { ...this };
      }
    };
    const copying = Object.assign(new Copying(), fields);
    expect(errorOf(() => stringify(copying, register(User, { exclude: ['password'] }))).code).toBe('unsupported');
    expect(stringify(user, register(User, { exclude: ['password', ...Object.keys(fields)] }))).toBe('{}');
  });

  test("leaves what another value's toJSON gives shared", () => {
    const shared = { id: 1 };
    const options = register(class {}, { exclude: ['password'] });
    const [first, second] = roundTrip(tagged, [shared, { toJSON: () => shared }], options);
    expect(second).toBe(first);
  });

  test("refuses a copy of a field, but not another object's member of that name", () => {
    class User {
      password = 'a';
    }
    const write = (fields) => stringify(Object.assign(new User(), fields), register(User, { exclude: ['password'] }));
    for (const original of [{ password: 'a' }, new Map([['password', 'a']]), [{ password: 'a' }]])
      expect(errorOf(() => write({ original })).code).toBe('unsupported');
    expect(write({ wifi: { password: 'b' }, friend: new User() })).toBe('{"wifi":{"password":"b"},"friend":{}}');
  });
});

describe.each(TAGGING)('getters in $dialect', (codec) => {
  class Box {
    w = 2;
    h = 3;
    get area() {
      return this.w * this.h;
    }
  }

  test.each([{}, { fields: ['area', 'w', 'h'] }])('stay live: %j', (more) => {
    const stored = codec.stringify(new Box(), register(Box, { encode: () => ({ area: 7, w: 2, h: 3 }), decode() {} }));
    const box = codec.parse(stored, register(Box, more));
    expect(box.area).toBe(6);
    box.w = 10;
    expect([box.area, Object.keys(box).sort()]).toEqual([30, ['h', 'w']]);
  });

  test('keep the stored value where nothing else holds it', () => {
    class Ticket {
      _code = '';
      get code() {
        return this._code;
      }
    }
    const ticket = Object.assign(new Ticket(), { _code: 'A7' });
    for (const create of [undefined, () => new Ticket()])
      expect(roundTrip(codec, ticket, register(Ticket, { fields: ['code'], create })).code).toBe('A7');
  });
});
