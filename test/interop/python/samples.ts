import { readFileSync } from 'node:fs';
import { JsonNumber } from 'jsonwright';
import { Complex } from 'jsonwright/arrays';
import { Fraction, float, tuple, Uuid } from 'jsonwright/dialects/jsonpickle';
import { Temporal } from 'temporal-polyfill';
import { expect } from 'vitest';
import type { Python } from '../../support/python.js';
import { CORPUS, readCorpus } from '../../support/shared-data.js';

const PRELUDE = readFileSync(new URL('samples.py', import.meta.url), 'utf8');

const exactInteger = (text) => (Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text));

/** The value for a recipe. `marked` makes its floats `float(n)`, as a program would that writes them. */
export function build([type, form], marked = false) {
  const items = () => form.map((item) => build(item, marked));
  const makers = {
    NoneType: () => null,
    bool: () => form === 'true',
    int: () => exactInteger(form),
    float: () => (marked ? float(Number(form)) : Number(form)),
    str: () => form,
    list: items,
    tuple: () => tuple(...items()),
    set: () => new Set(items()),
    dict() {
      const pairs = form.map(([key, value]) => [build(key), build(value, marked)]);
      return pairs.every(([key]) => typeof key === 'string') ? Object.fromEntries(pairs) : new Map(pairs);
    },
    bytes: () => Uint8Array.from(form),
    complex: () => new Complex(...form),
    Decimal: () => new JsonNumber(form),
    Fraction: () => new Fraction(...form.split('/').map(BigInt)),
    UUID: () => new Uuid(form),
    date: () => Temporal.PlainDate.from(form),
    time: () => Temporal.PlainTime.from(form),
    datetime() {
      const offset = /[+-]\d\d:\d\d$/.exec(form)?.[0].replace('+00:00', 'UTC');
      return offset ? Temporal.ZonedDateTime.from(`${form}[${offset}]`) : Temporal.PlainDateTime.from(form);
    },
    timedelta: () => {
      const [days, microseconds] = [BigInt(form) / 86_400_000_000n, BigInt(form) % 86_400_000_000n].map(Number);
      return Temporal.Duration.from({ days, microseconds }).round({ largestUnit: 'days' });
    },
  };
  return makers[type]();
}

/** The ways to question one environment. */
export function speakingTo(python: Python) {
  /** Runs a program that has the names of samples.py. It gets `input` from `receive()`, and answers with `send`. */
  const ask = (program: string, input: unknown = null) =>
    JSON.parse(python.run(`${PRELUDE}\n${program}`, JSON.stringify(input)));

  /** Random values of these kinds, as recipes and as the text of `dumps`, a Python expression on `value`. */
  const dumped = (imports: string, kinds: string, dumps: string): { recipe; text: string }[] =>
    ask(`${imports}\nsend([{'recipe': recipe(value), 'text': ${dumps}} for value in samples(${kinds})])`);

  /** Each corpus file goes from Python's writer through the codec and back, and must then be equal in Python. */
  function expectCorpusRoundTrip(codec, imports: string, dumps: string, loads: string) {
    const texts = ask(`${imports}\nsend([${dumps} for value in map(json.loads, receive())])`, CORPUS.map(readCorpus));
    const pairs = texts.map((text) => [text, codec.stringify(codec.parse(text))]);
    const program = `${imports}\nload = lambda text: ${loads}\nsend([load(theirs) == load(ours) for theirs, ours in receive()])`;
    expect(ask(program, pairs)).toEqual(CORPUS.map(() => true));
  }

  return { ask, dumped, expectCorpusRoundTrip, isCurrent: python.name === 'current' };
}
