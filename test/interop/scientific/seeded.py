"""Seeded values, and an equality that minds types. Programs of the tests beside this file begin with it."""
import io, json, math, os, random, struct, sys, warnings
import numpy as np

warnings.simplefilter('ignore')
SEED, RUNS = int(os.environ.get('SEED', 20261220)), int(os.environ.get('RUNS', 100))
random.seed(SEED)
pick = random.choice
several = lambda make, most=4: [make() for _ in range(random.randint(0, most))]
TEXTS = ['', 'a', 'é😀', '</a>"\\', 'NaN', '10', '2', '__proto__', 'type', 'id']
REALS = 'i1 u1 i2 u2 i4 u4 i8 u8 f4 f8'.split()

def a_float():
    return pick([struct.unpack('d', random.randbytes(8))[0], random.random(), 3.0, -0.0, 1e16, 1e-7, math.nan, -math.inf])

def an_int(bits=70):
    return pick([1, -1]) * random.getrandbits(random.randint(0, bits))

def an_array(dtypes, least_rank=0):
    """Of random bits, or of small numbers."""
    dtype, shape = np.dtype(pick(dtypes)), [pick([0, 1, 2, 2, 3, 3, 5]) for _ in range(random.randint(least_rank, 3))]
    size = math.prod(shape)
    if dtype.kind == 'U': return np.array([pick(TEXTS) for _ in range(size)], dtype).reshape(shape)
    if dtype.kind in 'bMm' or pick([True, False]):
        return np.array([random.randrange(100) for _ in range(size)], 'i8').astype(dtype).reshape(shape)
    return np.frombuffer(random.randbytes(size * dtype.itemsize), dtype).reshape(shape).copy()

def a_tree(leaves, keys=TEXTS, depth=3):
    form = pick('ld..') if depth else '.'
    below = lambda: a_tree(leaves, keys, depth - 1)
    if form == 'l': return several(below)
    return dict(several(lambda: (pick(keys), below()))) if form == 'd' else pick(leaves)()

SCALARS = [a_float, an_int, lambda: pick(TEXTS), lambda: pick([None, True, False])]

def same(a, b):
    if type(a) is not type(b): return False
    if isinstance(a, np.longdouble): return a == b
    if isinstance(a, (np.ndarray, np.generic)):
        return (a.dtype, a.shape) == (b.dtype, b.shape) and same(a.tolist(), b.tolist())
    if isinstance(a, dict): return a.keys() == b.keys() and all(same(a[key], b[key]) for key in a) and set(map(repr, a)) == set(map(repr, b))
    if isinstance(a, (list, tuple)): return len(a) == len(b) and all(map(same, a, b))
    return repr(a) == repr(b) if isinstance(a, (float, complex)) else a == b

def exchange(write, read, equal=same):
    """Prints what `write` gives; or, given pairs of those and our texts, the pairs that `read` tells apart."""
    pairs = json.load(sys.stdin)
    if pairs is None: print(json.dumps([write() for _ in range(RUNS)]))
    else: print(json.dumps([pair for pair in pairs if not equal(*map(read, pair))]))
