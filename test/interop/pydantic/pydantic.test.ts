import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import Decimal from 'decimal.js';
import { Complex } from 'jsonwright/arrays';
import { pydantic } from 'jsonwright/dialects/pydantic';
import { decimal, model } from 'jsonwright/zod';
import { Temporal } from 'temporal-polyfill';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import * as z from 'zod';
import { current } from '../../support/python.ts';

const SCRIPT = fileURLToPath(new URL('orders.py', import.meta.url));
const [SEED, RUNS] = [Number(process.env.SEED ?? 1), Number(process.env.RUNS ?? 100)];

const Order = z.object({
  id: z.bigint(),
  key: z.uuid(),
  name: z.string(),
  total: decimal(Decimal),
  weight: z.union([z.number(), z.nan(), z.literal([Infinity, -Infinity])]),
  data: z.instanceof(Uint8Array),
  tags: z.set(z.bigint()),
  root: z.instanceof(Complex).nullable(),
  at: z.instanceof(Temporal.Instant),
  due: z.instanceof(Temporal.ZonedDateTime),
  local: z.instanceof(Temporal.PlainDateTime),
  day: z.instanceof(Temporal.PlainDate),
  opens: z.instanceof(Temporal.PlainTime),
  waits: z.array(z.instanceof(Temporal.Duration)),
  stock: z.map(z.bigint(), decimal(Decimal)),
  events: z.map(z.instanceof(Temporal.Instant), z.boolean()),
});

test.each([
  ['', {}],
  ["ser_json_bytes='base64', val_json_bytes='base64'", { bytes: 'base64url' }],
  ["ser_json_bytes='base64', val_json_bytes='base64', strict=True", { bytes: 'base64' }],
  ["ser_json_bytes='hex', val_json_bytes='hex', ser_json_inf_nan='constants'", { bytes: 'hex', nonFinite: 'literal' }],
  ["ser_json_inf_nan='strings', ser_json_timedelta='float'", {}],
  ["ser_json_temporal='seconds'", { temporal: 'seconds' }],
  ["ser_json_temporal='milliseconds'", { temporal: 'milliseconds' }],
])('what pydantic writes with ConfigDict(%s) goes back equal', (settings, options) => {
  const hasFloats = /temporal|timedelta/.test(settings);
  const setUp = `__name__ = 'orders'\n${readFileSync(SCRIPT, 'utf8')}
import json, sys
from pydantic import TypeAdapter
Order = order_class(${settings})
orders, adapter = make_orders(Order, ${SEED}, ${RUNS}, ${hasFloats ? 'True' : 'False'}), TypeAdapter(list[Order])
`;
  const text = current.run(`${setUp}sys.stdout.buffer.write(adapter.dump_json(orders))`);
  const codec = pydantic.extend(options);
  const orders = model(z.array(Order), { codec });
  const found = current.run(
    `${setUp}original, by_model, alone = sys.stdin.buffer.read().split(b'\\n')
print(json.dumps([differences(orders, adapter.validate_json(by_model)), json.loads(original, parse_constant=str) == json.loads(alone, parse_constant=str)]))`,
    [text, orders.stringify(orders.parse(text)), codec.stringify(codec.parse(text))].join('\n'),
  );
  expect(JSON.parse(found)).toEqual([[], true]);
});

describe('a FastAPI server', () => {
  let server: ReturnType<typeof spawn>;
  let origin: string;

  beforeAll(async () => {
    server = spawn(current.executable, [SCRIPT], { stdio: ['ignore', 'pipe', 'inherit'] });
    for await (const port of createInterface(server.stdout)) {
      origin = `http://127.0.0.1:${port}`;
      return;
    }
    throw new Error('The server did not start');
  });
  afterAll(() => void server?.kill());

  async function request(path: string, body?: string): Promise<string> {
    const response = await fetch(
      origin + path,
      body ? { method: 'POST', headers: { 'content-type': 'application/json' }, body } : {},
    );
    const text = await response.text();
    expect(response.ok, text).toBe(true);
    return text;
  }

  test.each(['typed', 'untyped'])('finds its %s response equal when it comes back', async (form) => {
    const orders = model(z.array(Order), { codec: pydantic });
    const text = await request(`/${form}`);
    expect(text.includes('+00:00')).toBe(form === 'untyped');
    expect(await request(`/compare/${form}`, orders.stringify(orders.parse(text)))).toBe('[]');
    expect(await request(`/compare/${form}`, orders.stringify(orders.parse(text).reverse()))).toContain('became');
  });

  const value = {
    id: 2n ** 63n + 1n,
    key: '1b4e28ba-2fa1-41d2-883f-0016d3cca427',
    name: 'é',
    total: new Decimal('12345678901234567.89'),
    weight: 0.1,
    data: new TextEncoder().encode('hi'),
    tags: new Set([7n]),
    root: new Complex(1, -2),
    at: Temporal.Instant.from('2030-05-06T07:08:09.000001Z'),
    due: Temporal.ZonedDateTime.from('2030-05-06T07:08:09+02:00[Europe/Paris]'),
    local: Temporal.PlainDateTime.from('2030-05-06T07:08:09.5'),
    day: Temporal.PlainDate.from('2030-05-06'),
    opens: Temporal.PlainTime.from('09:30'),
    waits: [Temporal.Duration.from({ days: 400 })],
    stock: new Map([[2n, new Decimal('0.1')]]),
    events: new Map(),
  };
  const order = model(Order, { codec: pydantic });

  test('gets the values that were sent, with a model and without', async () => {
    for (const body of [order.stringify(value), pydantic.stringify(value)]) {
      expect(JSON.parse(await request('/show', body))).toEqual({
        id: '9223372036854775809',
        key: value.key,
        name: 'é',
        total: '12345678901234567.89',
        weight: '0.1',
        data: "b'hi'",
        tags: '{7}',
        root: '(1-2j)',
        at: '2030-05-06 07:08:09.000001+00:00',
        due: '2030-05-06 07:08:09+02:00',
        local: '2030-05-06 07:08:09.500000',
        day: '2030-05-06',
        opens: '09:30:00',
        waits: '[datetime.timedelta(days=400)]',
        stock: "{2: Decimal('0.1')}",
        events: '{}',
      });
    }
  });

  test('gives them back', async () => {
    const back = order.parse(await request('/echo', order.stringify(value)));
    const inText = (row) => ({
      ...row,
      ...Object.fromEntries(['at', 'local', 'day', 'opens', 'waits'].map((key) => [key, String(row[key])])),
      due: row.due.epochNanoseconds,
    });
    expect(inText(back)).toEqual(inText(value));
  });
});
