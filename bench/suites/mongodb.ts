import * as bson from 'bson';
import { mongodb } from 'jsonwright/dialects/mongodb';
import { seededRandom } from '../documents.ts';
import { printTable, race, type Timing } from '../measure.ts';

const { EJSON, Decimal128, Long, ObjectId } = bson;
const random = seededRandom();
const whole = (below: number): number => Math.floor(random() * below);
const newId = (): bson.ObjectId => new ObjectId(Uint8Array.from({ length: 12 }, () => whole(256)));

function order(index: number): object {
  return {
    _id: newId(),
    customer: { id: newId(), name: `customer ${index}`, email: `customer${index}@example.org` },
    placed: new Date(1.6e12 + whole(1e11)),
    // Below 2^53, since EJSON rounds a larger one in the relaxed mode.
    reference: Long.fromNumber(2 ** 40 + whole(2 ** 40)),
    total: new Decimal128(`${whole(1000)}.${10 + whole(90)}`),
    items: Array.from({ length: 3 }, () => ({ sku: `A-${whole(1e4)}`, count: 1 + whole(9), kg: whole(50) + 0.25 })),
    paid: random() < 0.5,
    note: null,
  };
}

const canonical = (value: unknown): string => EJSON.stringify(value, { relaxed: false });
const values = { '5,000 orders': Array.from({ length: 5000 }, (_, index) => order(index)), 'one order': order(0) };
const writing = new Map<string, Timing[]>();
const reading = new Map<string, Timing[]>();

for (const mode of ['relaxed', 'canonical'] as const) {
  const relaxed = mode === 'relaxed';
  const codec = mongodb.extend({ mode });
  const withBson = codec.extend({ bson });
  for (const [label, value] of Object.entries(values)) {
    const text = Buffer.from(EJSON.stringify(value, { relaxed })).toString();
    const own = codec.parse(text);
    const isText = (written: unknown): boolean => written === text;
    const isValue = (read: unknown): boolean => canonical(read) === canonical(value);
    writing.set(
      `${label}, ${mode}`,
      await race([
        { name: 'jsonwright', run: () => codec.stringify(value), check: isText },
        { name: 'jsonwright, own values', run: () => codec.stringify(own), check: isText },
        { name: 'EJSON', run: () => EJSON.stringify(value, { relaxed }), check: isText },
      ]),
    );
    reading.set(
      `${label}, ${mode}`,
      await race([
        { name: 'jsonwright', run: () => codec.parse(text), check: (read) => isText(codec.stringify(read)) },
        { name: 'jsonwright, bson values', run: () => withBson.parse(text), check: isValue },
        { name: 'EJSON', run: () => EJSON.parse(text, { relaxed }), check: isValue },
      ]),
    );
  }
}
printTable('mongodb, write', writing);
printTable('mongodb, read', reading);
