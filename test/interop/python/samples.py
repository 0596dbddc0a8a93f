"""Seeded random values, each with a recipe from which samples.ts builds its JavaScript counterpart."""

import datetime as dt
import array, collections, decimal, enum, fractions, json, pathlib, random, struct, sys, types, uuid, warnings, zoneinfo

warnings.simplefilter('ignore')

PLAIN = ['none', 'bool', 'int', 'float', 'str', 'list', 'dict']
TIMES = ['date', 'time', 'datetime', 'timedelta']
CHARACTERS = 'ab z09"\\/\n\t\b\f\x00\x1f\x7f<&é\u2028\uff5e\U0001f600\ud800'
CONTAINERS = 'list dict tuple map deque ordered defaultdict namespace exception instance'.split()
ZONES = ['Europe/Paris', 'America/Sao_Paulo', 'Asia/Kolkata', 'Australia/Lord_Howe', 'UTC']


class Colour(enum.Enum):
    red = 1
    green = 'g'


class Thing:
    def __init__(self, a=None, b=None):
        self.a, self.b = a, b


def text(rng):
    return ''.join(rng.choices(CHARACTERS, k=rng.randrange(6)))


def real(rng):
    return rng.choice([
        struct.unpack('d', rng.randbytes(8))[0],
        rng.random() * 10.0 ** rng.randint(-8, 22),
        float(rng.randint(-9, 9) * 10 ** rng.randrange(24)),
        rng.randrange(10**9) / 2 ** rng.randrange(24),
        rng.choice([-0.0, 5e-324, 1e-4, 1e16, 2.0**53]),
    ])


def clock(rng):
    return dt.time(*(rng.choice([0, rng.randrange(n)]) for n in (24, 60, 60, 10**6)))


def day(rng):
    return dt.date.fromordinal(rng.choice([rng.randint(2, 3652058), rng.randint(730000, 740000)]))


def generate(rng, kinds, depth=0):
    kind = rng.choice([k for k in kinds if depth < 3 or k not in CONTAINERS])
    children = lambda: [generate(rng, kinds, depth + 1) for _ in range(rng.randrange(5))]
    whole = lambda: rng.randint(-(2 ** rng.randrange(80)), 2 ** rng.randrange(80))
    members = lambda: {'k' + text(rng): child for child in children()}
    recent = lambda: dt.datetime.combine(dt.date.fromordinal(rng.randint(720000, 740000)), clock(rng))
    return {
        'none': lambda: None,
        'bool': lambda: rng.random() < 0.5,
        'int': whole,
        'float': lambda: next(x for x in iter(lambda: real(rng), None) if x == x),
        'nan': lambda: float(rng.choice(['nan', 'inf', '-inf'])),
        'str': lambda: text(rng),
        'list': children,
        'tuple': lambda: tuple(children()),
        'dict': members,
        'map': lambda: {rng.choice([whole(), rng.random() / 10 ** rng.randrange(9)]): child for child in children()},
        'set': lambda: {rng.randrange(50) for _ in range(rng.randrange(4))},
        'bytes': lambda: rng.randbytes(rng.randrange(6)),
        'complex': lambda: complex(rng.randint(-3, 3), rng.random()),
        'decimal': lambda: decimal.Decimal(f'{whole()}e{rng.randint(-30, 5)}'),
        'fraction': lambda: fractions.Fraction(whole(), rng.randint(1, 99)),
        'uuid': lambda: uuid.UUID(int=rng.getrandbits(128)),
        'date': lambda: day(rng),
        'time': lambda: clock(rng),
        'datetime': lambda: dt.datetime.combine(day(rng), clock(rng)),
        'aware': lambda: dt.datetime.combine(day(rng), clock(rng), rng.choice(
            [dt.timezone.utc, dt.timezone(dt.timedelta(minutes=rng.choice([-1, 1]) * rng.randint(1, 1439)))])),
        'timedelta': lambda: dt.timedelta(*(rng.choice([0, rng.randint(-n, n)]) for n in (10**8, 86399, 999999))),
        'zoneinfo': lambda: recent().replace(tzinfo=zoneinfo.ZoneInfo(rng.choice(ZONES))),
        'pytz': lambda: __import__('pytz').timezone(rng.choice(ZONES)).localize(recent()),
        'isotext': lambda: rng.choice([recent(), recent().date(), recent().replace(tzinfo=dt.timezone.utc)]).isoformat(),
        'frozenset': lambda: frozenset((whole(), text(rng)) for _ in range(rng.randrange(3))),
        'path': lambda: pathlib.Path(rng.choice(['', '/', '//']), *rng.choices(['a', 'é b', '..'], k=rng.randrange(3))),
        'purepath': lambda: pathlib.PureWindowsPath(rng.choice(['', 'C:', 'C:/', '//host/share/']), *'ab'[:rng.randrange(3)]),
        'slice': lambda: slice(*(rng.choice([None, whole()]) for _ in range(3))),
        'range': lambda: range(whole(), whole(), whole() or 1),
        'enum': lambda: rng.choice(list(Colour)),
        'array': lambda: array.array(rng.choice('bBhHiIlLqQfd'), range(rng.randrange(4))),
        'deque': lambda: collections.deque(children(), rng.choice([None, 3, 9])),
        'counter': lambda: collections.Counter(rng.choices(['a', 'b', 1, (2, 3)], k=rng.randrange(5))),
        'ordered': lambda: collections.OrderedDict((rng.choice([whole(), text(rng), (day(rng),)]), x) for x in children()),
        'defaultdict': lambda: collections.defaultdict(
            rng.choice([None, list, int, lambda: 5]), {rng.choice([whole(), text(rng)]): x for x in children()}),
        'namespace': lambda: types.SimpleNamespace(**members()),
        'exception': lambda: rng.choice([ValueError, KeyError, StopIteration, UserWarning])(*children()),
        'instance': lambda: Thing(*children()[:2]),
    }[kind]()


def samples(kinds, count=400):
    rng = random.Random(20261220)
    return [[generate(rng, kinds) for _ in range(3)] for _ in range(count)]


def recipe(value):
    """Tells every type and every bit apart, which == does not."""
    if isinstance(value, dict):
        return ['dict', [[recipe(k), recipe(v)] for k, v in value.items()]]
    if isinstance(value, (list, tuple, set, frozenset)):
        return [type(value).__name__, [recipe(item) for item in value]]
    if isinstance(value, (dt.date, dt.time)):
        return [type(value).__name__, value.isoformat()]
    if isinstance(value, dt.timedelta):
        return ['timedelta', str(value // dt.timedelta(microseconds=1))]
    if isinstance(value, complex):
        return ['complex', [value.real, value.imag]]
    if isinstance(value, bytes):
        return ['bytes', list(value)]
    return [type(value).__name__, json.dumps(value) if isinstance(value, (float, bool)) else str(value)]


def essence(value, floats=True):
    """Equal for two values only if they are equal in type too, all the way down. Without `floats`, 1.0 may be 1."""
    inner = lambda item: essence(item, floats)
    if isinstance(value, float) and not floats and value.is_integer():
        value = int(value)
    if isinstance(value, dict):
        items = [(inner(k), inner(v)) for k, v in value.items()]
        factory = getattr(value, 'default_factory', None)
        form = (items if isinstance(value, collections.OrderedDict) else sorted(items, key=repr)), factory and factory()
    elif isinstance(value, (set, frozenset)):
        form = sorted(map(inner, value), key=repr)
    elif isinstance(value, (list, tuple, collections.deque)):
        form = list(map(inner, value)), getattr(value, 'maxlen', None)
    elif isinstance(value, (Thing, types.SimpleNamespace, BaseException)):
        form = inner(vars(value)), inner(getattr(value, 'args', None))
    else:
        form = repr(value)
    return type(value).__name__, form


def send(value):
    json.dump(value, sys.stdout)


def receive():
    return json.load(sys.stdin)
