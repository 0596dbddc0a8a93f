import { isDeepStrictEqual } from 'node:util';
import * as devalue from 'devalue';
import { defineType, stringify } from 'jsonwright';
import { tagged } from 'jsonwright/dialects/tagged';
import { transformer } from 'jsonwright/transformer';
import * as seroval from 'seroval';
import superjson from 'superjson';
import { recordsText, seededRandom } from '../documents.ts';
import { printTable, race, type Timing } from '../measure.ts';

const random = seededRandom();
const whole = (below: number): number => Math.floor(random() * below);

function record(index: number): object {
  return {
    id: 2n ** 62n + BigInt(whole(2 ** 50)),
    name: `user ${index}`,
    created: new Date(1.6e12 + whole(1e11)),
    tags: new Set(['member', `team ${whole(50)}`]),
    scores: new Map([
      ['won', whole(1000)],
      ['lost', whole(1000)],
    ]),
    address: { city: `city ${whole(500)}`, zip: whole(1e5), verified: random() < 0.5 },
  };
}

// seroval's JSON form, since its other one is read with eval.
const libraries: [string, (value: unknown) => string, (text: string) => unknown][] = [
  ['jsonwright', tagged.stringify, tagged.parse],
  ['devalue', devalue.stringify, devalue.parse],
  ['superjson', superjson.stringify, superjson.parse],
  ['seroval', (value) => JSON.stringify(seroval.toJSON(value)), (text) => seroval.fromJSON(JSON.parse(text))],
];

const plain: unknown = JSON.parse(recordsText(10_000));
const values = {
  '10,000 records': Array.from({ length: 10_000 }, (_, index) => record(index)),
  message: record(0),
  'plain records': plain,
};
const writing = new Map<string, Timing[]>();
const reading = new Map<string, Timing[]>();
const sizes: string[] = [];
for (const [label, value] of Object.entries(values)) {
  const check = (copy: unknown): boolean => isDeepStrictEqual(copy, value);
  const texts = libraries.map(([, write]) => Buffer.from(write(value)).toString());
  writing.set(
    label,
    await race(
      libraries.map(([name, write, read]) => ({
        name,
        run: () => write(value),
        check: (text) => check(read(text as string)),
      })),
    ),
  );
  reading.set(
    label,
    await race(libraries.map(([name, , read], index) => ({ name, run: () => read(texts[index] as string), check }))),
  );
  sizes.push(
    `${label}: ${libraries.map(([name], index) => `${name} ${Buffer.byteLength(texts[index] as string)}`).join(', ')}`,
  );
}
printTable('tagged, write', writing);
printTable('tagged, read', reading);
console.log(`\nBytes\n${sizes.join('\n')}`);

// As tRPC calls a transformer. devalue's takes and gives text, which tRPC then sends as one string.
const transformers: [string, (value: unknown) => unknown, (json: never) => unknown][] = [
  ['jsonwright transformer', transformer.serialize, transformer.deserialize],
  ['jsonwright tagged', tagged.serialize, tagged.deserialize],
  ['devalue', devalue.stringify, devalue.parse],
  ['superjson', superjson.serialize, superjson.deserialize],
];
const serializing = new Map<string, Timing[]>();
const deserializing = new Map<string, Timing[]>();
for (const [label, value] of Object.entries(values)) {
  const check = (copy: unknown): boolean => isDeepStrictEqual(copy, value);
  const received = (json: unknown): never => JSON.parse(JSON.stringify(json)) as never;
  const senders = transformers.map(([name, serialize, deserialize]) => ({
    name,
    run: () => serialize(value),
    check: (json: unknown) => check(deserialize(received(json))),
  }));
  serializing.set(label, await race(senders));
  const receivers = transformers.map(([name, serialize, deserialize]) => {
    const json = received(serialize(value));
    return { name, run: () => deserialize(json), check };
  });
  deserializing.set(label, await race(receivers));
}
printTable('transformer, serialize', serializing);
printTable('transformer, deserialize', deserializing);

const options = { types: [defineType({ name: 'epoch', class: Date, encode: (date) => date.getTime() })] };
const mixed = { at: new Date(0), plain };
const check = (text: unknown): boolean => text === JSON.stringify({ at: 0, plain });
const contenders = [
  { name: 'built-in', run: () => JSON.stringify({ at: 0, plain }), check },
  { name: 'jsonwright', run: () => stringify(mixed, options), check },
];
printTable('stringify with a registered type', new Map([['plain records', await race(contenders)]]));
