import { defineType } from 'jsonwright';
import { EnumMember, jsonpickle, Path, Range, Slice, Uuid } from 'jsonwright/dialects/jsonpickle';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test } from 'vitest';
import { jsonpickle5, pythonsWith } from '../../support/python.js';
import { expectSameGraph } from '../../support/same-graph.js';
import { build, speakingTo } from './samples.js';

const IMPORT =
  'import jsonpickle, collections, argparse, array, enum, ipaddress, re, urllib.parse, zoneinfo, pytz, dateutil.tz';
const DUMPS = 'jsonpickle.encode(value, keys=True)';
const KINDS = "PLAIN + TIMES + ['aware', 'tuple', 'map', 'set', 'bytes', 'complex', 'decimal', 'fraction', 'uuid']";

describe.each([...pythonsWith('jsonpickle', 'numpy'), jsonpickle5])('with $name', (environment) => {
  const { ask, dumped, expectCorpusRoundTrip } = speakingTo(environment);

  test('writes the bytes of jsonpickle.encode, and reads them', () => {
    for (const { recipe, text } of dumped(IMPORT, `${KINDS} + ['nan']`, DUMPS)) {
      expect(jsonpickle.stringify(build(recipe, true))).toBe(text);
      expectSameGraph(jsonpickle.parse(text), build(recipe));
      expect(jsonpickle.stringify(jsonpickle.parse(text, { numbers: 'text' }))).toBe(text);
    }
  });

  test('base85', () => {
    for (const { recipe, text } of dumped(IMPORT, "['bytes']", 'jsonpickle.encode(value, use_base85=True)'))
      expect(jsonpickle.parse(text)).toStrictEqual(build(recipe));
  });

  /** Random values among lists and dicts that are shared, so that any slip in the numbering shows. */
  const GRAPHS = `${IMPORT}
def graph(seed):
    rng = random.Random(seed)
    nodes = [rng.choice([list, dict])() for _ in range(6)]
    for _ in range(20):
        node, child = rng.choice(nodes), rng.choice([rng.choice(nodes), generate(rng, ${KINDS}, 2)])
        key = generate(rng, TIMES + ['str', 'aware', 'decimal', 'int'])
        if isinstance(node, list): node.append(child)
        else: node[rng.choice([key, (key, 1), str(rng.randrange(9))])] = child
    return nodes
def shape(nodes):
    name = lambda child: next((f'node {at}' for at, node in enumerate(nodes) if node is child), child)
    return [{k: name(v) for k, v in n.items()} if isinstance(n, dict) else [name(v) for v in n] for n in nodes]
`;

  test.each([{}, { sortKeys: true, indent: 1 }])(
    'shared values and cycles come back as the same graph, with %o',
    (options) => {
      const texts = ask(`${GRAPHS}send([${DUMPS} for value in map(graph, range(300))])`);
      const again = texts.map((text) => jsonpickle.stringify(jsonpickle.parse(text), options));
      const check = `${GRAPHS}send([text for seed, text in enumerate(receive()) if shape(jsonpickle.decode(text, keys=True)) != shape(graph(seed))])`;
      expect(ask(check, again)).toEqual([]);
    },
  );

  test.each([
    "frozenset([(1, 2), frozenset('a')])",
    "collections.OrderedDict([('b', 1), ((1, 2), [])])",
    "[array.array(code, [1, 2]) for code in 'bBhHiIlLqQfd']",
    "decimal.Decimal('-Infinity')",
    "collections.defaultdict(list, {'a': [[]], 2: []})",
    "{'json://x': 1, None: 2, b'x': 4}",
    "dt.time(1, 2, tzinfo=dt.timezone(dt.timedelta(hours=-3), 'BRT'))",
    "dt.datetime(2021, 3, 28, 2, 30, tzinfo=zoneinfo.ZoneInfo('Europe/Paris'))",
    "[pytz.timezone('Europe/Paris').localize(dt.datetime(2021, 10, 31, 2, 30), is_dst=dst) for dst in (True, False)]",
    "[dt.datetime(2021, 3, 4, tzinfo=zone) for zone in (pytz.utc, pytz.FixedOffset(90), pytz.timezone('Etc/GMT+3'))]",
    '[dt.datetime(2021, 3, 4, tzinfo=zone) for zone in (dateutil.tz.tzutc(), dateutil.tz.tzoffset(None, 3600))]',
    "[dt.datetime(2021, 7, 4, tzinfo=dateutil.tz.gettz(name)) for name in ('Europe/Paris', 'Asia/Dubai', 'Europe/Paris')]",
    "[dt.timezone.utc, dt.datetime(2021, 3, 4, tzinfo=dt.timezone.utc), zoneinfo.ZoneInfo('Asia/Tokyo'), pytz.utc]",
    "[make(text) for make in (ipaddress.ip_address, ipaddress.ip_network, ipaddress.ip_interface) for text in ('10.0.0.1', '::1')] * 2",
    "re.compile('a+(?P<x>b)')",
    "urllib.parse.urlparse('http://a/b')",
    "{urllib.parse.DefragResult('a', (1, dt.date.min)): urllib.parse.DefragResult(shared, [[]])}",
    'argparse.Namespace(a=shared, b=[])',
    "collections.ChainMap({'a': []}, {2: shared})",
    'collections.UserList([[]])',
  ])('%s is equal after a round trip', (source) => {
    const setup = `${IMPORT}\nshared = []\nvalue = [${source}, shared, shared]\n`;
    const read = jsonpickle.parse(ask(`${setup}send(${DUMPS})`));
    expect(read[2]).toBe(read[1]);
    expect(jsonpickle.parse(jsonpickle.stringify(read))).toEqual(read);
    const check = `${setup}back = jsonpickle.decode(receive(), keys=True)\nsend([back == value, type(back[0]) is type(value[0]), back[1] is back[2]])`;
    expect(ask(check, jsonpickle.stringify(read))).toEqual([true, true, true]);
  });

  test("a defaultdict's function goes back as the value that it gives", () => {
    const text = ask(`${IMPORT}
make, shared = lambda: [[]], []
send(jsonpickle.encode([collections.defaultdict(make, a=[1]), collections.defaultdict(make), shared, shared]))`);
    const read = jsonpickle.parse(text);
    expect(read).toStrictEqual([{ a: [1] }, {}, [], []]);
    expect(read[2]).toBe(read[3]);
    read[0].default_factory = read[0].a;
    const check = `${IMPORT}
send([[d['new'], e['new'], d['default_factory'] is d['a'], a is b] for d, e, a, b in (jsonpickle.decode(text, keys=True) for text in receive())])`;
    const texts = [{}, { sortKeys: true }].map((options) => jsonpickle.stringify(read, options));
    expect(ask(check, texts)).toEqual(Array(2).fill([[[]], [[]], true, true]));
  });

  test('exceptions, with attributes, and of a registered class', () => {
    const values = `${IMPORT}
class Refusal(Exception): pass
value = [FileNotFoundError(2, 'No such file', 'f'), Refusal('no', 1), Refusal('never'), ImportError('x', name='y')]
value[0].tries = value[1].tries = [3]
`;
    class Refusal extends Error {}
    const codec = jsonpickle.extend({ types: [defineType({ name: 'Refusal', class: Refusal })] });
    const read = codec.parse(ask(`${values}send(${DUMPS})`));
    expect(read[0]).toBeInstanceOf(Error);
    expect(read[0]).toMatchObject({
      name: 'FileNotFoundError',
      message: 'No such file',
      args: [2, 'No such file', 'f'],
      tries: [3],
    });
    expect(read[1]).toBeInstanceOf(Refusal);
    expect([read[1].message, read[1].tries === read[0].tries, read[2].args]).toEqual(['no', true, ['never']]);
    const check = `${values}back = jsonpickle.decode(receive())
send([essence(back) == essence(value), back[0].filename, back[3].name, back[0].tries is back[1].tries])`;
    expect(ask(check, codec.stringify(read))).toEqual([true, 'f', 'y', true]);
  });

  test('a bytearray, whose bytes jsonpickle 4 leaves out, is an error', () => {
    expect(() => jsonpickle.parse(ask(`${IMPORT}\nsend(jsonpickle.encode(bytearray(b'hi')))`))).toThrow(
      'without its bytes',
    );
  });

  test('Python reads the carriers that a program makes', () => {
    const value = [new EnumMember('Colour', 'red'), new Path('a/b'), new Range(1, 10n ** 20n), new Slice(1, 2)];
    const check = `${IMPORT}\nsend(jsonpickle.decode(receive()) == [Colour.red, pathlib.Path('a/b'), range(1, 10**20), slice(1, 2)])`;
    expect(ask(check, jsonpickle.stringify(value))).toBe(true);
  });

  test('an OrderedDict keeps its order and the references after it, whatever is filtered or sorted', () => {
    const text = ask(`${IMPORT}
shared = []
items = [('z', 1), (dt.date(2021, 3, 4), [1]), ('password', [2]), (dt.date(2021, 3, 5), uuid.uuid4()), (2, []), ('a', shared)]
send(jsonpickle.encode([collections.OrderedDict(items), shared, [3], shared], keys=True))`);
    const value = jsonpickle.parse(text);
    value[3] = value[2];
    const exclude = { keys: ['password'], types: [Uuid] };
    const texts = [{ exclude }, { exclude, sortKeys: true }].map((options) => jsonpickle.stringify(value, options));
    const check = `${IMPORT}\nsend([[list(map(str, d)), d['a'] is a, b is c] for d, a, b, c in map(jsonpickle.decode, receive())])`;
    expect(ask(check, texts)).toEqual(Array(2).fill([['z', '2021-03-04', '2', 'a'], true, true]));
  });

  test('arrays and Sets that become keys of an OrderedDict can be hashed', () => {
    const ordered = jsonpickle.parse(ask(`${IMPORT}\nsend(jsonpickle.encode(collections.OrderedDict()))`));
    const shared = [1, [2]];
    ordered.set(shared, shared).set(new Set([3]), shared);
    const check = `${IMPORT}
(first, a), (second, b) = jsonpickle.decode(receive()).items()
send([first == (1, (2,)), second == frozenset([3]), a, a is b])`;
    expect(ask(check, jsonpickle.stringify(ordered))).toEqual([true, true, shared, true]);
  });

  test('a named zone keeps its instant where the clock repeats', () => {
    const values = ['+02:00', '+01:00'].map((offset) =>
      Temporal.ZonedDateTime.from(`2021-10-31T02:30${offset}[Europe/Paris]`),
    );
    const program = `${IMPORT}\nsend([f'{t.isoformat()}[{t.tzinfo}]' for t in jsonpickle.decode(receive())])`;
    expect(ask(program, jsonpickle.stringify(values))).toEqual(values.map(String));
  });

  test('registered classes, with state, as named tuples and enums, and in cycles', () => {
    const classes = `${IMPORT}
class Node: pass
class Stateful:
    def __getstate__(self): return {'v': self.w}
    def __setstate__(self, state): self.w = state['v']
class Colour(enum.Enum): red = 1
Pair = collections.namedtuple('Pair', 'x y')
node, stateful = Node(), Stateful()
node.next, stateful.w = node, [1]
value = [node, stateful, Pair([], 2), Colour.red, Colour.red, stateful.w]
`;
    class Node {}
    class Stateful {}
    class Pair {
      constructor(x, y) {
        Object.assign(this, { x, y });
      }
    }
    class Colour {
      static red = new Colour();
      name = 'red';
    }
    const codec = jsonpickle.extend({
      types: [
        defineType({ name: '__main__.Node', class: Node }),
        defineType({ name: 'Stateful', class: Stateful }),
        defineType({ name: 'Pair', class: Pair, encode: ({ x, y }) => [x, y], decode: (args) => new Pair(...args) }),
        defineType({ name: 'Colour', class: Colour, encode: ({ name }) => name, decode: () => Colour.red }),
      ],
    });
    const value = codec.parse(ask(`${classes}send(${DUMPS})`));
    expect(value[0].next).toBe(value[0]);
    expect(value[5]).toBe(value[1].v);
    expect(value.slice(2, 5)).toStrictEqual([new Pair([], 2), Colour.red, Colour.red]);
    const check = `${classes}a, b, *rest = jsonpickle.decode(receive())\nsend([a.next is a, b.w is rest[3], rest == value[2:]])`;
    expect(ask(check, codec.stringify(value))).toEqual([true, true, true]);
  });

  test('the corpus', () => expectCorpusRoundTrip(jsonpickle, IMPORT, DUMPS, 'jsonpickle.decode(text, keys=True)'));

  const HANDLERS = 'jsonpickle.ext.numpy.register_handlers()';
  const NUMPY = `${IMPORT}, numpy as np, jsonpickle.ext.numpy\n`;

  test('a py/id after a view is right without the option version', () => {
    const text = ask(`${NUMPY}${HANDLERS}
first, second = ['first'], ['second']
value = [collections.defaultdict(list, default_factory=1), np.arange(3)[1:], first, second, first]
send(${DUMPS})`);
    expect(jsonpickle.parse(text).at(-1)).toEqual(['first']);
  });

  test("NumPy's times go back as scalars", () => {
    const setup = `${NUMPY}shared = []\nvalue = [np.datetime64('2021-03-04'), np.timedelta64(5, 'ns'), shared, shared]\n`;
    const check = `${setup}back = jsonpickle.decode(receive())\nsend([essence(back) == essence(value), back[2] is back[3]])`;
    expect(ask(check, jsonpickle.stringify(jsonpickle.parse(ask(`${setup}send(${DUMPS})`))))).toEqual([true, true]);
  });

  test('an array of objects may hold lists of different lengths', () => {
    const setup = `${NUMPY}${HANDLERS}
facts = lambda arrays: [[array.shape, array.tolist()] for array in arrays]
value = [np.array(cells, object) for cells in ([[1], [1, 2]], [[1, 2], 3], [[], [1]], [[[1], [2]], [[3], []]], [[1], [2]])]
`;
    const [text, facts] = ask(`${setup}send([${DUMPS}, facts(value)])`);
    const arrays = jsonpickle.parse(text);
    expect(arrays.map((array) => [array.shape, array.toList()])).toEqual(facts);
    expect(ask(`${setup}send(facts(jsonpickle.decode(receive())))`, jsonpickle.stringify(arrays))).toEqual(facts);
  });

  test.each(['', HANDLERS])("NumPy's whole floats stay floats with numbers: 'text' %s", (handlers) => {
    const text = ask(
      `${NUMPY}${handlers}\nvalue = [np.float64(1), np.float32(2), np.float64(0.5), np.int8(3)]\nsend(${DUMPS})`,
    );
    expect(jsonpickle.stringify(jsonpickle.parse(text, { numbers: 'text' }))).toBe('[1.0, 2.0, 0.5, 3]');
    expect(jsonpickle.parse(text)).toEqual([1, 2, 0.5, 3]);
  });
});
