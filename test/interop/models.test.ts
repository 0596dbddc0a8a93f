import { django } from 'jsonwright/dialects/django';
import { pydantic } from 'jsonwright/dialects/pydantic';
import { python } from 'jsonwright/dialects/python';
import { decimal, model } from 'jsonwright/zod';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { current, debian, pythonsWith } from '../support/python.ts';
import { Fixed } from '../unit/zod/support.ts';

const schema = z.object({
  id: z.bigint(),
  small: z.bigint(),
  key: z.uuid(),
  total: decimal(Fixed),
  weight: z.number(),
  created: z.date(),
  due: z.instanceof(Temporal.ZonedDateTime),
  local: z.instanceof(Temporal.PlainDateTime),
  day: z.instanceof(Temporal.PlainDate),
  opens: z.instanceof(Temporal.PlainTime),
  waits: z.array(z.instanceof(Temporal.Duration)),
  tags: z.set(z.string()),
  stock: z.map(z.int(), z.bigint()),
  note: z.string().nullable(),
});

const ORDER = `
import json, sys
from datetime import *
from decimal import Decimal
from typing import *
from uuid import UUID
from pydantic import BaseModel

class Order(BaseModel):
    id: int
    small: int
    key: UUID
    total: Decimal
    weight: float
    created: datetime
    due: datetime
    local: datetime
    day: date
    opens: time
    waits: List[timedelta]
    tags: Set[str]
    stock: Dict[int, int]
    note: Optional[str]

order = Order(
    id=2**70 + 1, small=7, key=UUID('1b4e28ba-2fa1-41d2-883f-0016d3cca427'), total=Decimal('10.25'), weight=1e22,
    created=datetime(2030, 5, 6, 7, 8, 9, 123000, timezone.utc),
    due=datetime(2030, 5, 6, 7, 8, 9, 0, timezone(-timedelta(hours=3, minutes=30))),
    local=datetime(2030, 5, 6, 7, 8, 9, 5000), day=date(2030, 5, 6), opens=time(9, 30),
    waits=[timedelta(days=1, hours=2, microseconds=1), timedelta(seconds=-90), timedelta(microseconds=1)],
    tags={'é'}, stock={2: 2**64, 1: 0}, note=None)
`;
const IS_ORDER = `${ORDER}\nprint(Order.parse_obj(json.load(sys.stdin, parse_float=Decimal)) == order)`;

function expectOrder(order: z.output<typeof schema>, total: string): void {
  expect(order).toMatchObject({
    id: 2n ** 70n + 1n,
    small: 7n,
    total: new Fixed(total),
    weight: 1e22,
    created: new Date('2030-05-06T07:08:09.123Z'),
    tags: new Set(['é']),
    note: null,
  });
  expect([...order.stock].flat()).toEqual([2, 2n ** 64n, 1, 0n]);
  expect([order.due, order.local, order.day, order.opens, ...order.waits].map(String)).toEqual([
    '2030-05-06T07:08:09-03:30[-03:30]',
    '2030-05-06T07:08:09.005',
    '2030-05-06',
    '09:30:00',
    'P1DT2H0.000001S',
    '-PT1M30S',
    'PT0.000001S',
  ]);
}

test.each([{}, { codec: python }, { codec: pydantic }])(
  'reads what pydantic 1 wrote, and that reads what it writes (%#)',
  (options) => {
    const { parse, stringify } = model(schema, options);
    const order = parse(debian.run(`${ORDER}\nprint(order.json())`));
    expectOrder(order, '10.25');
    expect(debian.run(IS_ORDER, stringify(order))).toBe('True\n');
  },
);

test.each(pythonsWith('django', 'pydantic'))(
  "reads what Django's encoder of $name wrote, and writes the same bytes",
  (python) => {
    const text = python.run(`${ORDER}
from django.core.serializers.json import DjangoJSONEncoder
fields = {**dict(order), 'tags': list(order.tags), 'total': Decimal('12345678901234567890.10')}
sys.stdout.write(json.dumps(fields, cls=DjangoJSONEncoder))`);
    const { parse, stringify } = model(schema, { codec: django });
    expectOrder(parse(text), '12345678901234567890.10');
    expect(stringify(parse(text))).toBe(text);
  },
);

test("pydantic 1 reads the dialect's decimals and bytes whole", () => {
  const row = model(z.tuple([decimal(Fixed), z.instanceof(Uint8Array)]), { codec: pydantic });
  const program = `${ORDER}\nfrom pydantic import parse_raw_as\nprint(parse_raw_as(Tuple[Decimal, bytes], sys.stdin.read()))`;
  expect(debian.run(program, row.stringify([new Fixed('12345678901234567.89'), Uint8Array.of(104, 105)]))).toBe(
    "(Decimal('12345678901234567.89'), b'hi')\n",
  );
});

const DJANGO = `
import django
from django.conf import settings
settings.configure(USE_TZ=True, TIME_ZONE='UTC')
django.setup()
from rest_framework import serializers as s
from rest_framework.renderers import JSONRenderer`;

/** Each field's value in Python, its schema, and the text of what a model should make of it. */
const FIELDS = {
  id: ['2**62 + 1', z.bigint(), '4611686018427387905'],
  total: ["Decimal('12345678901234567.89')", decimal(Fixed), '12345678901234567.89'],
  at: [
    'datetime(2021, 3, 4, 5, 6, 7, 891001, timezone.utc)',
    z.instanceof(Temporal.Instant),
    '2021-03-04T05:06:07.891001Z',
  ],
  second: [
    'datetime(2021, 3, 4, 5, 6, 7, 0, timezone.utc)',
    z.date().transform((date) => date.toJSON()),
    '2021-03-04T05:06:07.000Z',
  ],
  local: ['datetime(2021, 3, 4, 5, 6, 7, 500)', z.instanceof(Temporal.PlainDateTime), '2021-03-04T05:06:07.0005'],
  day: ['date(2021, 3, 4)', z.instanceof(Temporal.PlainDate), '2021-03-04'],
  opens: ['time(9, 30, 0, 1)', z.instanceof(Temporal.PlainTime), '09:30:00.000001'],
  wait: [
    'timedelta(400, 7200, 500000)',
    z.instanceof(Temporal.Duration).transform((wait) => wait.total('seconds')),
    '34567200.5',
  ],
  early: ['timedelta(microseconds=-1)', z.instanceof(Temporal.Duration), '-PT0.000001S'],
  data: ["b'\\xfb\\xff'", z.instanceof(Uint8Array), '251,255'],
} as const;

test.each([
  ['orjson', 'id at second local day opens', 'import orjson; text = orjson.dumps(row).decode()'],
  ['msgspec', Object.keys(FIELDS).join(' '), 'import msgspec; text = msgspec.json.encode(row).decode()'],
  [
    'polars',
    'id total at second local day opens wait early',
    'import polars; text = polars.DataFrame([row]).write_ndjson()',
  ],
  ['default=str', 'id total at second local day opens wait early', 'text = json.dumps(row, default=str)'],
  ['Flask', 'id total second day', "import flask; text = flask.Flask('shop').json.dumps(row)"],
  [
    "Django REST framework's renderer",
    'id at second local day opens wait early',
    `${DJANGO}\ntext = JSONRenderer().render(row).decode()`,
  ],
  [
    "Django REST framework's serializers",
    'id total at day opens wait early',
    `${DJANGO}
class Row(s.Serializer):
    id, total, at, day = s.IntegerField(), s.DecimalField(19, 2), s.DateTimeField(), s.DateField()
    opens, wait, early = s.TimeField(), s.DurationField(), s.DurationField()
text = JSONRenderer().render(Row(row).data).decode()`,
  ],
])('a model without a dialect reads what %s writes', (_, names, write) => {
  const pick = (column: number) => names.split(' ').map((name) => [name, FIELDS[name][column]]);
  const text = current.run(`import json
from datetime import *
from decimal import Decimal
row = dict(${pick(0).map((pair) => pair.join('='))})
${write}
print(text)`);
  const row = model(z.object(Object.fromEntries(pick(1)))).parse(text);
  expect(Object.entries(row).map(([name, value]) => [name, String(value)])).toEqual(pick(2));
});
