// Makes hostile documents from a grammar. A document is first a recipe, short enough to read in a report:
// ⟨3×a§⟩ stands for a0,a1,a2 and ⟪3×a⟫ for aaa, and «gzip» for a payload that inflates a thousandfold.

import { deflateSync, gzipSync } from 'node:zlib';
import { pick, type Random } from '../random.js';
import type { Grammar } from './grammars.js';

const PAYLOADS = {
  gzip: gzipSync(Buffer.alloc(2 ** 19)).toString('base64'),
  'large gzip': gzipSync(Buffer.alloc(2 ** 25)).toString('base64'),
  zlib: deflateSync(Buffer.alloc(2 ** 19)).toString('base64'),
  'zlib of lists': deflateSync(`[${'[],'.repeat(2 ** 18)}[]]`).toString('base64'),
};

const INNERMOST = /([⟨⟪])(\d+)×([^⟨⟪⟩⟫]*)[⟩⟫]/g;
const withPayloads = (recipe: string): string => recipe.replace(/«(.*?)»/g, (_, name) => PAYLOADS[name]);

export function expand(recipe: string): string {
  let text = withPayloads(recipe);
  while (/[⟨⟪]/.test(text)) {
    text = text.replace(INNERMOST, (_, bracket, count, item) => {
      if (bracket === '⟪') return item.repeat(count);
      const parts = item.split('§');
      return Array.from({ length: count }, (_, index) => parts.join(index)).join();
    });
  }
  // One byte to a character, as a document that came over the wire would be.
  return Buffer.from(text.replaceAll('§', '0')).toString('latin1');
}

/** About the length of the text, found without making it. */
function sizeOf(recipe: string): number {
  const open = [{ count: 1, size: 0 }];
  for (const [token] of withPayloads(recipe).matchAll(/[⟨⟪]\d+×|[⟩⟫]|[^⟨⟪⟩⟫]+/g)) {
    if (token.endsWith('×')) open.push({ count: Number(token.slice(1, -1)), size: token[0] === '⟨' ? 1 : 0 });
    else if (token === '⟩' || token === '⟫') {
      const { count, size } = open.pop();
      open.at(-1).size += count * size;
    } else open.at(-1).size += token.length;
  }
  return open[0].size;
}

/** Stands for the one large count of a document, so that a shape may agree with a list. */
const LARGE = '№';

/** Halves the large count, and then the largest repetition, until the whole fits. */
function fit(recipe: string, large: number, room: number): string {
  let fitted = recipe.replaceAll(LARGE, String(large));
  if (large > 60 && sizeOf(fitted) > room) return fit(recipe, large >> 1, room);
  while (sizeOf(fitted) > room) {
    const counts = [...fitted.matchAll(/(\d+)×/g)].map(([, count]) => Number(count));
    const largest = Math.max(1, ...counts);
    if (largest === 1) break;
    fitted = fitted.replaceAll(new RegExp(`(?<=[⟨⟪])${largest}×`, 'g'), `${largest >> 1}×`);
  }
  return fitted;
}

const LENGTHS = '0 1 2 -1 4096 65536 524288 30000000 2147483647 4294967295 9007199254740991 1e19999 ⟪19999×9⟫'.split(
  ' ',
);
const DIGITS = [
  '§',
  '1e19999',
  '1e-19999',
  '1e999999999',
  '⟪%count×9⟫',
  '⟪%count×0⟫x',
  '0.⟪%count×0⟫1',
  '1⟪%count× ⟫x',
];
const TIMES = [
  '2021-03-04T05:06:07.891Z',
  '2021-03-04T05:06:07+01:00[Europe/Paris]',
  '2021-03-04T05:06:07.⟪%count×0⟫x',
  '2021-03-04T05:06:07Z⟪%count×[a=b]⟫',
  '⟪%count×1⟫-03-04',
  'P⟪%count×9⟫D',
  'PT0.⟪%count×0⟫1S',
  '⟪%count×1⟫ 02:00:00',
  '⟪%count×1⟫ days, 2:00:00.⟪%count×1⟫',
  'Thu,⟪%count× ⟫04 Mar 2021 05:06:07 GMT',
];
const DTYPES = [
  ...'uint8 uint8 float64 int64 object object bool complex128 >i2 datetime64[ns] <U0 <U1 <U60000 S500000 V0'.split(' '),
  "[('a', 'u1', (%length,))]",
  "[⟨%count×('a§', 'u1')⟩]",
].map((name) => `"${name}"`);
const RECORDS = ['[["a","u1",%shape]]', '[["a","O",%shape]]', '[⟨%count×["a§",%dtype]⟩]', '[["a",%dtype,%shape]]'];

/** For each hole, what may stand there. */
const HOLES: Record<string, readonly string[]> = {
  length: LENGTHS,
  large: [LARGE],
  text: ['a', '§', '⟪%count×a⟫', '⟪%count×(⟫', '⟪%count×\\\\⟫', '⟪%count×a/⟫', 'Europe/Paris', '__proto__'],
  string: ['"%text"', '"%text"', '%digits', '%time'],
  digits: [...DIGITS, '1§⟪64×0⟫'].map((text) => `"${text}"`),
  time: TIMES.map((text) => `"${text}"`),
  base64: ['""', '"AAAAAAAAAAA="', '"⟪%count×AAAA⟫"', '"«gzip»"', '"«large gzip»"', '"«zlib»"'],
  scalar: ['0', '§', '§', '1.5', 'null', '"a"', '1e19999', '1§⟪64×0⟫', '%length', '%string'],
  shape: [
    '[]',
    '[1]',
    '[%count]',
    '[%count]',
    '[%length]',
    '[%length,0]',
    '[0,%length]',
    '[%count,%count]',
    '[⟨%count×1⟩]',
  ],
  dtype: [...DTYPES, ...RECORDS],
  list: [
    '[]',
    '[%value]',
    '[⟨%count×§⟩]',
    '[⟨%count×%scalar⟩]',
    '[⟨%count×%value⟩]',
    '[⟨%count×[]⟩]',
    '[⟨%large×1§⟪64×0⟫⟩]',
  ],
  pairs: [
    '[⟨%count×[§,0]⟩]',
    '[⟨%count×["k§",%value]⟩]',
    '[⟨%count×[%value,§]⟩]',
    '[⟨%count×%list⟩]',
    '[⟨%large×[1§⟪64×0⟫,0]⟩]',
  ],
  object: ['{}', '{"next":%value}', '{⟨%count×"k§":0⟩}', '{⟨%count×"%text§":%value⟩}'],
  indexed: ['{⟨%count×"§":%value⟩}', '{⟨%count×"§000":0⟩}'],
  value: ['%scalar', '%list', '%object'],
};

const LARGE_VALUES: Record<string, string> = {
  list: '[⟨%large×§⟩]',
  pairs: '[⟨%large×[§,0]⟩]',
  object: '{⟨%large×"k§":0⟩}',
  indexed: '{⟨%large×"§":0⟩}',
  string: '"⟪%large×aaaa⟫"',
  digits: '"⟪19000×1⟫"',
  base64: '"⟪%large×AAAA⟫"',
};

/** Holes inside a string or a repetition's head, where no other value can stand. */
const isText = (hole: string): boolean => /^(text|count|large)$/.test(hole);
const isContainer = (hole: string): boolean => /^(list|pairs|object|indexed|value)$/.test(hole);

class Generator {
  /** What stands for a container, where the document is about references. */
  private reference: string | undefined;

  constructor(
    private readonly random: Random,
    private readonly grammar: Grammar,
  ) {}

  fill(form: string, depth: number): string {
    return form.replace(/%(base64|[a-z]+)/g, (_, hole, at) => {
      const isQuoted = form.slice(0, at).split('"').length % 2 === 0;
      return isQuoted && !isText(hole) ? pick(this.random, HOLES[hole]) : this.hole(hole, depth);
    });
  }

  private hole(name: string, depth: number): string {
    const { random, reference } = this;
    if (name === 'count') return String(pick(random, depth < 0 ? [1, 2] : [1, 2, 60, LARGE, LARGE]));
    if (reference && !isText(name) && random(8) < (isContainer(name) ? 5 : 1)) return reference;
    if (depth < -1 && (name === 'value' || name === 'dtype')) return name === 'value' ? '0' : '"uint8"';
    const isTag = depth >= 0 && !isText(name) && random(12) < (name === 'value' ? 6 : isContainer(name) ? 3 : 1);
    return isTag ? this.tag(depth - 1) : this.fill(pick(random, HOLES[name]), depth - (isContainer(name) ? 1 : 0));
  }

  tag(depth: number): string {
    return this.fill(pick(this.random, this.grammar.forms), depth);
  }

  /** Many small tags, each of which may ask for nearly the limit. */
  repeated(): string {
    return `[⟨${LARGE}×${this.tag(0)}⟩]`;
  }

  /** One tag inside itself, many times over. */
  nested(): string {
    const form = pick(this.random, this.grammar.forms)
      .replace(/⟨%count×(.*?)⟩/g, '$1')
      .replace(/%list/, '[%value]')
      .replace(/%pairs/, '[[0,%value]]')
      .replace(/%object/, '{"next":%value}');
    const [before, after] = this.fill(form.replace('%value', '…'), -1).split('…');
    const depth = pick(this.random, [30, 1500, LARGE]);
    return after === undefined ? before : `⟪${depth}×${before}⟫${this.hole('value', 1)}⟪${depth}×${after}⟫`;
  }

  /** One large value, and many tags that refer to it. */
  shared(reference: (index: number) => string): string {
    const form = pick(this.random, [...this.grammar.forms, ...Array(8).fill('%value')]);
    // Mostly of the kind that one of the form's holes wants.
    const hole = pick(this.random, form.match(/%(list|pairs|object|indexed|string|digits|base64)/g) ?? ['']);
    const large = this.random(4) ? LARGE_VALUES[hole.slice(1)] : pick(this.random, Object.values(LARGE_VALUES));
    const first = large?.replace('%large', LARGE) ?? this.tag(1);
    this.reference = reference(0);
    return `[${first},⟨${LARGE}×${this.fill(hole ? form.replace(hole, this.reference) : form, -1)}⟩]`;
  }

  /** Lists of references to lists of references, which spell a huge tree. */
  multiplied(reference: (index: number) => string): string {
    const [levels, width] = pick(this.random, [
      [2, 3000],
      [3, 500],
      [10, 8],
    ]);
    const lists = Array.from({ length: levels }, (_, level) => `[⟨${width}×${level ? reference(level - 1) : 0}⟩]`);
    this.reference = reference(levels - 1);
    return `[${lists.join()},${this.tag(0).replaceAll(/\[\d+,\d+]/g, `[⟨${levels}×${width}⟩]`)}]`;
  }
}

/** The recipe of a document of at most about `room` characters. */
export function createRecipe(random: Random, grammar: Grammar, room: number): string {
  const generator = new Generator(random, grammar);
  const { reference } = grammar;
  const plans = [() => generator.tag(2), () => generator.tag(1), () => generator.repeated(), () => generator.nested()];
  if (reference) {
    const shared = () => generator.shared(reference);
    plans.push(shared, shared, shared, () => generator.multiplied(reference));
  }
  return fit(pick(random, plans)(), pick(random, [room, room, room, 300]), room);
}
