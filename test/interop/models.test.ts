import { django } from 'jsonwright/dialects/django';
import { python } from 'jsonwright/dialects/python';
import { decimal, model } from 'jsonwright/zod';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { runPython } from '../support/python.ts';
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

test.each([{}, { codec: python }])('reads what pydantic wrote, and pydantic reads what it writes (%#)', (options) => {
  const { parse, stringify } = model(schema, options);
  const order = parse(runPython(`${ORDER}\nprint(order.json())`));
  expectOrder(order, '10.25');
  expect(runPython(IS_ORDER, stringify(order))).toBe('True\n');
});

test("reads what Django's encoder wrote, and writes the same bytes", () => {
  const text = runPython(`${ORDER}
from django.core.serializers.json import DjangoJSONEncoder
fields = {**order.dict(), 'tags': list(order.tags), 'total': Decimal('12345678901234567890.10')}
sys.stdout.write(json.dumps(fields, cls=DjangoJSONEncoder))`);
  const { parse, stringify } = model(schema, { codec: django });
  expectOrder(parse(text), '12345678901234567890.10');
  expect(stringify(parse(text))).toBe(text);
});
