import { defineType } from 'jsonwright';
import { jsonpickle } from 'jsonwright/dialects/jsonpickle';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { expectSameGraph } from '../../support/same-graph.js';
import { ask, build, dumped, expectCorpusRoundTrip } from './samples.js';

const IMPORT = 'import jsonpickle, collections, array, enum, zoneinfo, pytz, dateutil.tz';
const DUMPS = 'jsonpickle.encode(value, keys=True)';
const KINDS = "PLAIN + TIMES + ['aware', 'tuple', 'map', 'set', 'bytes', 'complex', 'decimal', 'fraction', 'uuid']";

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
  "{'json://x': 1, None: 2, b'x': 4}",
  "dt.time(1, 2, tzinfo=dt.timezone(dt.timedelta(hours=-3), 'BRT'))",
  "dt.datetime(2021, 3, 28, 2, 30, tzinfo=zoneinfo.ZoneInfo('Europe/Paris'))",
  "[pytz.timezone('Europe/Paris').localize(dt.datetime(2021, 10, 31, 2, 30), is_dst=dst) for dst in (True, False)]",
  "[dt.datetime(2021, 3, 4, tzinfo=zone) for zone in (pytz.utc, pytz.FixedOffset(90), pytz.timezone('Etc/GMT+3'))]",
  '[dt.datetime(2021, 3, 4, tzinfo=zone) for zone in (dateutil.tz.tzutc(), dateutil.tz.tzoffset(None, 3600))]',
])('%s is equal after a round trip', (source) => {
  const setup = `${IMPORT}\nshared = []\nvalue = [${source}, shared, shared]\n`;
  const read = jsonpickle.parse(ask(`${setup}send(${DUMPS})`));
  expect(read[2]).toBe(read[1]);
  const check = `${setup}back = jsonpickle.decode(receive(), keys=True)\nsend([back == value, type(back[0]) is type(value[0]), back[1] is back[2]])`;
  expect(ask(check, jsonpickle.stringify(read))).toEqual([true, true, true]);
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
