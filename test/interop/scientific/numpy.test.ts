import { Complex, NDArray } from 'jsonwright/arrays';
import { astropy, Quantity } from 'jsonwright/dialects/astropy';
import { jsonNumpy } from 'jsonwright/dialects/json-numpy';
import { numpy } from 'jsonwright/dialects/numpy';
import { tagged } from 'jsonwright/dialects/tagged';
import { beforeAll, describe, expect, it } from 'vitest';
import { current, pythonsWith } from '../../support/python.ts';
import { SAMPLES } from '../../unit/arrays/samples.ts';
import { expectEqualAgain, through } from './exchange.ts';

/** Arrays of random bits in every dtype, byte order and layout, and the Python side of each form. */
const PRELUDE = String.raw`
import ast, base64, io, json, sys, warnings
import numpy as np
from numpy.lib.format import descr_to_dtype, dtype_to_descr
warnings.simplefilter('ignore')

codes = 'i2 i4 i8 u2 u4 u8 f2 f4 f8 c8 c16 U3 m8[ns] m8[D] M8[Y] M8[M] M8[D] M8[h] M8[10s] M8[ms] M8[ns]'.split()
dtypes = [np.dtype(spec) for spec in [
    '?', 'i1', 'u1', 'S3', 'V2', *[order + code for code in codes for order in '<>'],
    [('a', 'u1'), ("it's é", '>i2'), ('c', '?'), ('t', 'M8[ns]'), ('n', [('x', '>f4')], (2,)), ('m', 'f8', (2, 3))],
    {'names': ['a', 'b'], 'formats': ['u1', ('<i2', (2,))], 'offsets': [1, 4], 'itemsize': 12},
]]
rng = np.random.default_rng(6)

def fill(array):
    dtype = array.dtype
    if dtype.names:
        for name in dtype.names: fill(array[name])
    elif dtype.kind == 'b': array[...] = rng.integers(2, size=array.shape)
    elif dtype.kind == 'U': array[...] = rng.choice(['', 'a', 'é😀"', 'a\0b'], size=array.shape)
    elif dtype.kind == 'S': array[...] = rng.choice([b'', b'abc', b'\0a'], size=array.shape)
    elif dtype.kind in 'Mm':
        array[...] = rng.choice([-2**63, *rng.integers(-10**7, 10**7, 3)], size=array.shape).astype(dtype.newbyteorder('='))
    else: array[...] = np.frombuffer(rng.bytes(array.nbytes), dtype).reshape(array.shape)
    return array

arrays = [fill(np.zeros(shape, dtype, order)) for dtype in dtypes
          for shape, order in [((), 'C'), ((0, 3), 'C'), ((40,), 'C'), ((2, 3, 4), 'C'), ((2, 3, 4), 'F')]]
b64 = lambda data: base64.b64encode(data).decode()
raw = lambda array: np.ascontiguousarray(array.view(f'V{array.itemsize}')).tobytes()

def npz(array):
    file = io.BytesIO()
    np.savez_compressed(file, obj=array)
    return b64(file.getvalue())

def from_descr(descr):
    return descr if isinstance(descr, str) else [(name, from_descr(kind), *map(tuple, shape)) for name, kind, *shape in descr]

def load(o):
    if 'b64npz' in o: return np.load(io.BytesIO(base64.b64decode(o['b64npz'])))['obj']
    if '__numpy__' in o: return np.frombuffer(base64.b64decode(o['__numpy__']), descr_to_dtype(from_descr(o['dtype']))).reshape(o['shape'])
    dtype = np.dtype(ast.literal_eval(o['dtype']) if o['dtype'][0] in '[{' else o['dtype'])
    data = o['__ndarray__']
    return (np.frombuffer(base64.b64decode(data), dtype) if isinstance(data, str) else np.array(data, dtype)).reshape(o['shape'])

writers = {
    'base64': lambda a: {'__ndarray__': b64(raw(a)), 'dtype': str(a.dtype), 'shape': a.shape},
    'npz': lambda a: {'b64npz': npz(a)},
    'json-numpy': lambda a: {'__numpy__': b64(raw(a)), 'dtype': dtype_to_descr(a.dtype), 'shape': a.shape},
}
def facts(a):
    # The gaps in a record belong to no field, and NumPy does not keep them.
    return [str(a.dtype), a.shape, [facts(a[name]) for name in a.dtype.names] if a.dtype.names else raw(a).hex()]
`;

function factsOf(array: NDArray): unknown {
  const fields = array.type.fields?.map(({ name }) => factsOf(array.field(name)));
  return [String(array.type), array.shape, fields ?? Buffer.from(array.toBytes()).toString('hex')];
}

describe.each(pythonsWith('numpy', 'astropy'))('NumPy and astropy of $name', (environment) => {
  const python = (program: string, input?: string) => environment.run(PRELUDE + program, input);
  const factsInPython = (text: string) =>
    JSON.parse(python('print(json.dumps([facts(load(o)) for o in json.load(sys.stdin)]))', text));
  let FACTS: unknown;
  let WRITTEN: Record<string, string>;
  let ARRAYS: NDArray[];
  const written = (form: string) => WRITTEN[form];

  beforeAll(() => {
    const texts = '{form: json.dumps([write(a) for a in arrays]) for form, write in writers.items()}';
    [FACTS, WRITTEN] = JSON.parse(python(`print(json.dumps([[facts(a) for a in arrays], ${texts}]))`));
    ARRAYS = numpy.parse(written('base64'));
  });

  it.each([
    ['base64', numpy],
    ['npz', numpy.extend({ form: 'npz' })],
    ['json-numpy', jsonNumpy],
  ])('agrees on bytes, dtype and shape both ways in the form %s', (form, codec) => {
    const text = written(form);
    const arrays = codec.parse(text);
    expect(arrays.map(factsOf)).toEqual(FACTS);
    expect(factsInPython(codec.stringify(arrays))).toEqual(FACTS);
    if (form !== 'npz') expect(codec.stringify(arrays)).toBe(text);
  });

  it('keeps Fortran order in npz', () => {
    const text = numpy.stringify(numpy.parse(written('npz')).slice(3, 5), { form: 'npz' });
    expect(python('print([load(o).flags.f_contiguous for o in json.load(sys.stdin)])', text)).toBe('[False, True]\n');
  });

  it('keeps every bit through tagged', () => {
    expect(tagged.parse(tagged.stringify(ARRAYS)).map(factsOf)).toEqual(FACTS);
  });

  it('agrees on the values, both ways, in the list form', () => {
    const isListed = ({ type }: NDArray) => type.kind !== 'V';
    const program = `
listed = [a for a in arrays if a.dtype.kind != 'V']
for theirs, ours in zip(listed, map(load, json.load(sys.stdin)), strict=True):
    assert (ours.dtype, ours.shape) == (theirs.dtype, theirs.shape)
    np.testing.assert_array_equal(ours, theirs)
def values(a):
    return a.astype(a.dtype.newbyteorder('=')).astype(str) if a.dtype.kind in 'MS' else a.astype('i8') if a.dtype.kind == 'm' else a
print(json.dumps([{'__ndarray__': values(a).reshape(a.shape or 1).tolist(), 'dtype': str(a.dtype), 'shape': a.shape} for a in listed], default=str))`;
    const ours = ARRAYS.filter(isListed);
    const theirs = numpy.parse(python(program, numpy.stringify(ours, { form: 'list' })));
    expect(theirs.map((array) => array.toList())).toEqual(ours.map((array) => array.toList()));
  });

  it('reads arrays that were made here', () => {
    const arrays = SAMPLES.map(([, array]) => array);
    expect(factsInPython(numpy.stringify(arrays))).toEqual(arrays.map(factsOf));
  });

  it('rounds to float16 alike', () => {
    const values = Float64Array.from({ length: 20_000 }, (_, n) =>
      n % 2 ? 1 + n / 4096 : Math.sin(n) * 2 ** ((n % 42) - 27),
    );
    const half = python("print(raw(load(json.load(sys.stdin)).astype('f2')).hex(), end='')", numpy.stringify(values));
    expect(Buffer.from(new NDArray(values, [values.length], 'float16').toBytes()).toString('hex')).toBe(half);
  });

  it('spells datetimes alike', () => {
    const program =
      "print(json.dumps([a.astype(a.dtype.newbyteorder('=')).astype(str).tolist() for a in arrays if a.dtype.kind == 'M']))";
    const ours = ARRAYS.filter(({ type }) => type.kind === 'M').map((array) => array.toList((text) => text ?? 'NaT'));
    expect(ours).toEqual(JSON.parse(python(program)));
  });

  it('gets the text of JsonCustomEncoder', () => {
    const program = `
from astropy import units as u
from astropy.utils.misc import JsonCustomEncoder
listed = [a for a in arrays if a.dtype.kind in 'biufcUS' or a.dtype.str in ('<M8[ns]', '<m8[ns]')]
record = np.array([(1, 2, 3j)], 'u1,f4,c8')
others = [1 - 2j, {1}, 'hé'.encode(), 5 * u.km / u.s, [[1, 2]] * u.m, 2j * u.V, record]
print(json.dumps({'arrays': listed, 'others': others}, cls=JsonCustomEncoder), end='')`;
    const arrays = ARRAYS.filter(({ type }) => /^(.[biufcUS]\d+|<m8\[ns])$/i.test(String(type.descr)));
    const others = [
      new Complex(1, -2),
      new Set([1]),
      Buffer.from('hé'),
      new Quantity(5, 'km / s'),
      new Quantity([[1, 2]], 'm'),
      new Quantity(new Complex(0, 2), 'V'),
      NDArray.fromList([[1, 2, '3j']], "[('f0', 'u1'), ('f1', '<f4'), ('f2', '<c8')]"),
    ];
    const text = python(program);
    expect(astropy.stringify({ arrays, others })).toBe(text);
    expect(astropy.parse(text).others[3]).toEqual({ value: 5, unit: 'km / s' });
  });

  it('gets back the seeded documents that it wrote, in every form', () => {
    const program = `
import base64
def npz(a):
    file = io.BytesIO()
    np.savez(file, obj=a)
    return {'b64npz': base64.b64encode(file.getvalue()).decode()}
listed = lambda a: {'__ndarray__': a.tolist(), 'dtype': str(a.dtype), 'shape': a.shape}
forms = {'list': listed, 'npz': npz, 'base64': lambda a: {**listed(a), '__ndarray__': base64.b64encode(a.tobytes()).decode()}}
def write():
    form = pick(list(forms))
    dtypes = [*REALS, '?', 'f2', '>i4', *(['U9'] if form == 'list' else ['c8', 'M8[us]', 'm8[s]', 'U9'])]
    leaves = [lambda: an_array(dtypes, 1)] * 4
    if form == 'list': leaves.append(lambda: np.array([1.5, 123], np.longdouble))
    return [form, json.dumps(a_tree(SCALARS + leaves), default=lambda a: forms[form](a) if a.ndim else float(a))]
def read(written):
    def load(o):
        if written[0] == 'npz': return np.load(io.BytesIO(base64.b64decode(o['b64npz'])))['obj'] if 'b64npz' in o else o
        if '__ndarray__' not in o: return o
        data = o['__ndarray__']
        flat = np.array(data, o['dtype']) if written[0] == 'list' else np.frombuffer(base64.b64decode(data), o['dtype'])
        return flat.reshape(o['shape'])
    return json.loads(written[1], object_hook=load)
exchange(write, read)`;
    expectEqualAgain(environment, program, ([form, text]) => [form, through(numpy, { form })(text)]);
  });

  it('gets back the seeded documents that astropy wrote', () => {
    const program = `
from astropy import units as u
from astropy.utils.misc import JsonCustomEncoder
leaves = [lambda: an_array([*REALS, '?', 'c16', 'U9']), lambda: an_array(REALS) * u.m, lambda: complex(a_float(), 2), lambda: u.km]
exchange(lambda: json.dumps(a_tree(SCALARS + leaves), cls=JsonCustomEncoder), json.loads)`;
    expectEqualAgain(environment, program, through(astropy));
  });
});

describe('the package json-numpy', () => {
  it('writes what we write, and reads it', () => {
    const program = `
import json_numpy
# It cannot take the buffer of times.
known = [a for a in arrays if '8[' not in str(a.dtype.descr)]
ours = json.load(sys.stdin)
print(json.dumps([json_numpy.dumps(known), [facts(np.asarray(a)) for a in json_numpy.loads(ours)]]))`;
    const made = SAMPLES.map(([, array]) => array);
    const [text, facts] = JSON.parse(current.run(PRELUDE + program, JSON.stringify(jsonNumpy.stringify(made))));
    expect(facts).toEqual(made.map(factsOf));
    expect(jsonNumpy.stringify(jsonNumpy.parse(text))).toBe(text);
  });

  it('gets back the seeded documents that it wrote', () => {
    const program = `
import json_numpy
dtypes = [*REALS, '?', 'f2', '>i4', 'c8', 'U9', [('a', 'u1'), ('b', '>i2')]]
leaves = [lambda: an_array(dtypes)] * 3 + [lambda: np.float32(1), lambda: np.datetime64('2020-01-02')]
exchange(lambda: json_numpy.dumps(a_tree(SCALARS + leaves)), json_numpy.loads)`;
    expectEqualAgain(current, program, through(jsonNumpy));
  });
});
