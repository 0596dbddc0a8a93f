// Every dtype through json_tricks and jsonpickle, compared by bytes, dtype and shape.

import { NDArray } from 'jsonwright/arrays';
import { jsonTricks } from 'jsonwright/dialects/json-tricks';
import { jsonpickle } from 'jsonwright/dialects/jsonpickle';
import { describe, expect, test } from 'vitest';
import { pythonsWith } from '../../support/python.js';
import { speakingTo } from './samples.js';

const NUMPY = `
import base64, gzip, logging, warnings, numpy as np, json_tricks, jsonpickle, jsonpickle.ext.numpy
logging.disable()
warnings.simplefilter('ignore')
NUMBERS = '? i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 c8 c16'.split()
CLOCKS = 'M8[D] M8[s] M8[us] M8[ns] m8[s] m8[ns] M8[10ms]'.split()
BIG = '>i2 >u8 >f4 >c16 >U3 >M8[s]'.split()
RECORDS = [[('a', 'u1'), ('b', '<f8', (2,)), ('c', [('d', 'U2')])], {'names': ['a', 'b'], 'formats': ['u1', 'i4'], 'offsets': [0, 4], 'itemsize': 8}]
ALL = NUMBERS + CLOCKS + ['U3', 'S3'] + BIG + RECORDS
SHAPES = [(), (3,), (2, 3), (3, 2, 4), (0, 3)]

def fill(rng, array):
    kind, shape = array.dtype.kind, array.shape
    if array.dtype.names:
        for name in array.dtype.names: fill(rng, array[name])
    elif kind in 'iu': array[...] = np.frombuffer(rng.bytes(array.nbytes), array.dtype).reshape(shape)
    elif kind in 'fc': array[...] = rng.choice([0.1, -0.0, 3, 1 / 3, np.inf, np.nan], shape)
    elif kind in 'Mm': array[...] = rng.choice([0, -12345, 99999, -2**63], shape).astype(array.dtype)
    else: array[...] = rng.choice({'b': [0, 1], 'U': ['', 'é😀z', 'b64'], 'S': [b'', b'\\xffa']}[kind], shape)
    if kind == 'c': array.imag = -1.5
    return array

def arrays(dtypes, shapes=SHAPES):
    rng = np.random.default_rng(1)
    return [fill(rng, np.zeros(shape, dtype, order)) for dtype in dtypes for shape in shapes for order in 'CF'[:1 + (len(shape) > 1)]]

def facts(array):
    array = np.asarray(array)
    if array.dtype.names:
        # NumPy's copies leave anything in the gaps of a record.
        clean = np.zeros(array.shape, array.dtype)
        for name in array.dtype.names: clean[name] = array[name]
        array = clean
    return {'dtype': str(array.dtype), 'shape': list(array.shape), 'hex': array.tobytes().hex()}
def native(array): return array.astype(array.dtype.newbyteorder('=')) if array.dtype.byteorder == '>' else array
`;
const HANDLERS = `${NUMPY}jsonpickle.ext.numpy.register_handlers()\n`;

const factsOf = (array) => ({
  dtype: String(array.type),
  shape: array.shape,
  hex: Buffer.from(array.toBytes()).toString('hex'),
});
const fromFacts = ({ dtype, shape, hex }) => NDArray.fromBytes(Buffer.from(hex, 'hex'), shape, dtype);

const tricks = jsonTricks.extend({ nonFinite: 'literal' });

describe.each(pythonsWith('json_tricks', 'jsonpickle', 'numpy'))('with $name', (environment) => {
  const { ask, isCurrent } = speakingTo(environment);

  // Debian's json_tricks has no tag for bytes, cannot load records, and takes rank 0 and empty shapes from the lists.
  test('reads the arrays of json_tricks', () => {
    const program = `${NUMPY}send([[json_tricks.dumps(a, allow_nan=True), facts(a), not a.flags.c_contiguous] for a in arrays([t for t in ALL if t != 'S3' or ${isCurrent ? 'True' : 'False'}])])`;
    for (const [text, facts, isFortran] of ask(program)) {
      const array = tricks.parse(text);
      expect([factsOf(array), array.order === 'F'], text).toEqual([facts, isFortran]);
    }
  });

  test('json_tricks reads our arrays, and writes the numeric ones just as we do', () => {
    const cases = ask(`${NUMPY}send([facts(a) for a in arrays(NUMBERS + CLOCKS + ['U3'] + BIG, SHAPES[1:4])])`);
    const texts = cases.map((facts) => tricks.stringify(fromFacts(facts)));
    // Its reader makes a complex number by adding, which loses the sign of a zero.
    const unsigned = ({ dtype, ...rest }) => (/c/.test(dtype) ? { dtype, shape: rest.shape } : { dtype, ...rest });
    const loaded = ask(`${NUMPY}send([facts(json_tricks.loads(text)) for text in receive()])`, texts);
    expect(loaded.map(unsigned)).toEqual(cases.map(unsigned));
    const written = ask(`${NUMPY}send([json_tricks.dumps(a, allow_nan=True) for a in arrays(NUMBERS)])`);
    expect(written.map((text) => tricks.stringify(tricks.parse(text)))).toEqual(written);
  });

  test.runIf(isCurrent)('the compact form of json_tricks, in each byte order, both ways', () => {
    const values = `${NUMPY}values = arrays(NUMBERS + ['U3', 'S3'] + BIG[:-1], [(3,), (500,)])\n`;
    const dumps = "json_tricks.dumps(a, properties={'ndarray_compact': True, 'ndarray_store_byteorder': order})";
    const cases = ask(`${values}send([[${dumps}, facts(a)] for a in values for order in (None, 'suppress')])`);
    const read = cases.map(([text]) => tricks.parse(text, { version: '3.20' }));
    expect(read.map(factsOf)).toEqual(cases.map(([, facts]) => facts));
    const texts = read.map((array) => tricks.stringify(array, { compact: true }));
    expect(ask(`${NUMPY}send([facts(json_tricks.loads(text)) for text in receive()])`, texts)).toEqual(
      read.map(factsOf),
    );
    const swapped = ask(`${values}order = 'big'\nsend([[${dumps}, facts(native(a))['hex']] for a in values])`);
    for (const [text, hex] of swapped)
      expect(
        Buffer.from(tricks.parse(text, { version: '3.20' }).toBytes({ byteOrder: 'little' })).toString('hex'),
      ).toBe(hex);
  });

  test('the compact form of what json_tricks cannot load, against NumPy and gzip themselves', () => {
    const cases = ask(`${NUMPY}send([facts(a) for a in arrays(ALL, SHAPES[1:] + [(500,)])])`);
    const texts = cases.map((facts) => tricks.stringify(fromFacts(facts), { compact: true }));
    expect(texts.some((text) => text.includes('b64.gz:'))).toBe(true);
    const program = `${NUMPY}
def load(tag):
    prefix, text = tag['__ndarray__'].split(':')
    data = base64.b64decode(text)
    return {'dtype': tag['dtype'], 'shape': tag['shape'], 'hex': (gzip.decompress(data) if prefix == 'b64.gz' else data).hex()}
send([load(json.loads(text)) for text in receive()])`;
    expect(ask(program, texts)).toEqual(cases);
    expect(texts.map((text) => factsOf(tricks.parse(text)))).toEqual(cases);
  });

  test.each([
    ['with its handlers', HANDLERS, true],
    ['without them', NUMPY, false],
  ])('jsonpickle, %s, both ways', (_, setup, numpyHandlers) => {
    // Its lists drop the byte order.
    const expected = numpyHandlers ? 'native(a) if a.size <= 16 else a' : 'a';
    const values = 'arrays(ALL)';
    const cases = ask(
      `${setup}shared = []\nsend([[jsonpickle.encode([a, shared, shared]), facts(${expected}), not a.flags.c_contiguous] for a in ${values}])`,
    );
    for (const [text, facts, isFortran] of cases) {
      const [array, first, second] = jsonpickle.parse(text);
      expect([factsOf(array), array.order === 'F', first === second], text).toEqual([facts, isFortran, true]);
    }

    const ours = ask(`${setup}send([[facts(a), not a.flags.c_contiguous, facts(native(a))] for a in arrays(ALL)])`);
    const shared = [];
    const texts = ours.map(([facts, isFortran]) =>
      jsonpickle.stringify([fromFacts(facts).withOrder(isFortran ? 'F' : 'C'), shared, shared], { numpyHandlers }),
    );
    const program = `${setup}send([[facts(native(a)), not a.flags.c_contiguous, b is c] for a, b, c in map(jsonpickle.decode, receive())])`;
    // The handlers copy whatever they read from bytes into row order.
    const keepsLayout = (at) => !numpyHandlers || !texts[at].includes('"values": "');
    expect(ask(program, texts)).toEqual(ours.map(([, isF, facts], at) => [facts, isF && keepsLayout(at), true]));
    expect(texts.map((text) => factsOf(jsonpickle.parse(text)[0]))).toEqual(ours.map(([facts]) => facts));
  });

  test.runIf(isCurrent)("NumPy 2's strings of any length read as objects", () => {
    const value = `${NUMPY}shared = []\nvalue = [np.array([['é', ''], ['a', 'b' * 99]], 'T'), shared, shared]\n`;
    const texts = ask(`${value}send([json_tricks.dumps(value), jsonpickle.encode(value)])`);
    const read = [tricks.parse(texts[0]), jsonpickle.parse(texts[1])];
    for (const [array] of read) expect(array.flat()).toEqual(['é', '', 'a', 'b'.repeat(99)]);
    const check = `${value}a, b, c = jsonpickle.decode(receive())\nsend([a.dtype == value[0].dtype, a.tolist() == value[0].tolist(), b is c])`;
    expect(ask(check, jsonpickle.stringify(read[1]))).toEqual([true, true, true]);
  });

  test('references after small views', () => {
    const program = `${HANDLERS}
a, b, first, second = np.arange(4), np.arange(6), ['first'], ['second']
send(jsonpickle.encode([a[1:], b[1:], b[2:], first, second, second, first, b]))`;
    const [, , view, first, second, ...again] = jsonpickle.parse(ask(program));
    expect([view.size, first, second, again[2].size]).toEqual([4, ['first'], ['second'], 6]);
    expect([again[0] === second, again[1] === first]).toEqual([true, true]);
  });

  test('views', () => {
    const program = `${HANDLERS}
def views(n, order):
    a = np.array(np.arange(n * 4, dtype='i4').reshape(n, 4), order=order)
    return [a[1::2], a.T, a[::-1, 1], a[1], a.ravel('K').view('u1'), a.ravel('K')[2:].view('>i4'), a]
send([[jsonpickle.encode(v), [facts(a) for a in v]] for v in [views(n, order) for n in (3, 20) for order in 'CF']])`;
    for (const [text, facts] of ask(program)) expect(jsonpickle.parse(text).map(factsOf)).toEqual(facts);
  });

  test.each([HANDLERS, NUMPY])('scalars and arrays of objects (%#)', (setup) => {
    const values = `${setup}value = [np.float32(1.5), np.int64(3), np.bool_(1), np.uint64(2**63), np.str_(''), np.bytes_(b''), np.array(['a', None], object), np.array(['x'] * 18, object).reshape(2, 9)]\n`;
    const read = jsonpickle.parse(ask(`${values}send(jsonpickle.encode(value))`));
    const lists = read.map((item) => item.toList?.() ?? item);
    expect(lists).toEqual([
      1.5,
      3,
      true,
      2n ** 63n,
      '',
      new Uint8Array(),
      ['a', null],
      Array(2).fill(Array(9).fill('x')),
    ]);
    const check = `${values}send([np.array_equal(a, b) for a, b in zip(value, jsonpickle.decode(receive()))])`;
    expect(ask(check, jsonpickle.stringify(read))).toEqual(Array(8).fill(true));
  });
});
