import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A seeded generator of numbers in [0, 1), so that every run sees the same data. */
export function seededRandom(seed = 1): () => number {
  let state = seed;
  const next = (): number => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return () => (next() + next() / 2 ** 31) % 1;
}

const WORDS = ['north', 'river', 'signal', 'amber', 'café', 'ledger', 'orbit', 'quiet', '"quoted"', 'meadow'];

/** The text of `count` records of about 200 bytes; with `longIds`, each has a 64-bit id. */
export function recordsText(count: number, longIds = false): string {
  const random = seededRandom();
  const whole = (below: number): number => Math.floor(random() * below);
  const words = (length: number): string[] => Array.from({ length }, () => WORDS[whole(WORDS.length)] as string);
  const records = Array.from({ length: count }, (_, index) => {
    const id = longIds ? 2n ** 62n + BigInt(whole(2 ** 50)) : index;
    const rest = {
      name: words(2).join(' '),
      note: words(6).join(' '),
      price: whole(100_000) / 100,
      active: random() < 0.5,
      tags: words(3),
      owner: { id: whole(1e6), since: `20${10 + whole(16)}-03-14`, team: null },
    };
    return `{"id":${id},${JSON.stringify(rest).slice(1)}`;
  });
  return count === 1 ? (records[0] as string) : `[${records.join(',')}]`;
}

function pointsText(count: number, spell: (value: number) => string): string {
  const random = seededRandom();
  return `[${Array.from({ length: count }, () => `[${spell(random() * 180)},${spell(random() * 90)}]`).join(',')}]`;
}

/** The `.json` files of the folder named on the command line, or generated documents; and two small messages. */
export function loadDocuments(folder = process.argv[2]): Map<string, string> {
  const documents: [string, string][] = folder
    ? readdirSync(folder)
        .filter((file) => file.endsWith('.json'))
        .map((file) => [file.slice(0, -5), readFileSync(join(folder, file), 'utf8')])
    : [
        ['records', recordsText(5000)],
        ['records, 64-bit ids', recordsText(5000, true)],
        ['doubles', pointsText(25_000, String)],
        ['records of doubles', pointsText(25_000, String).replace(/\[([\d.e-]+),([\d.e-]+)\]/g, '{"x":$1,"y":$2}')],
        ['17-digit reals', pointsText(25_000, (value) => value.toPrecision(17))],
      ];
  documents.push(['message', recordsText(1)], ['message, 64-bit id', recordsText(1, true)]);
  // Through bytes, so that each text is one flat string, as it is when it comes from a file or socket.
  return new Map(documents.map(([name, text]) => [name, Buffer.from(text).toString()]));
}
