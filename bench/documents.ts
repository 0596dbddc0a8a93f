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

/** An array of articles, whose texts are `length` of these words each. */
function articlesText(count: number, length: number, words: readonly string[]): string {
  const random = seededRandom();
  const word = (): string => words[Math.floor(random() * words.length)] as string;
  return JSON.stringify(
    Array.from({ length: count }, (_, id) => ({ id, title: word(), text: Array.from({ length }, word).join(' ') })),
  );
}

const PROSE = 'the of a river was quiet, and in 1987 nobody measured its depth. Later they re-drew every map'.split(
  ' ',
);
const MARKUP = ['<a href="/x/y">', '</a>\n', '\tC:\\temp', '"said"', 'line\r\n', 'word', 'é', '日本語'];
const NON_LATIN = ['река', 'тихая', '川は静かだった', '深さ', 'النهر', 'नदी', 'ποτάμι', '😀', '2024'];

/** As Python writes it, with all past ASCII escaped. */
function inAscii(text: string): string {
  return text.replace(/[\x7f-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Objects that serve as dictionaries, such as a lock file or a vocabulary. */
function dictionariesText(count: number, keys: number): string {
  const random = seededRandom();
  const member = (index: number): [string, unknown] => {
    const hash = Math.floor(random() * 2 ** 52).toString(16);
    return [`${PROSE[index % PROSE.length]}/${hash.slice(0, 6)}-${index}`, index % 2 ? index : hash];
  };
  return JSON.stringify(
    Array.from({ length: count }, () => Object.fromEntries(Array.from({ length: keys }, (_, index) => member(index)))),
  );
}

/** A model as a graphics program exports it: float32 values as doubles, and short integers, one to a line. */
function meshText(vertices: number): string {
  const random = seededRandom();
  const list = (value: () => number): number[] => Array.from({ length: 3 * vertices }, value);
  const mesh = {
    positions: list(() => Math.fround(random() * 2 - 1)),
    normals: list(() => Math.round(random() * 1e6) / 1e6),
    indices: list(() => Math.floor(random() * vertices)),
  };
  return JSON.stringify({ name: 'mesh', ...mesh }, null, 4);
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
        ['long prose', articlesText(100, 2000, PROSE)],
        ['many escapes', inAscii(articlesText(500, 150, MARKUP))],
        ['non-Latin text', articlesText(1000, 80, NON_LATIN)],
        ['thousands of keys', dictionariesText(4, 5000)],
        ['indented mesh', meshText(8000)],
      ];
  documents.push(['message', recordsText(1)], ['message, 64-bit id', recordsText(1, true)]);
  // Through bytes, so that each text is one flat string, as it is when it comes from a file or socket.
  return new Map(documents.map(([name, text]) => [name, Buffer.from(text).toString()]));
}
