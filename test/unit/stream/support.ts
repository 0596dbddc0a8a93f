import fc from 'fast-check';
import { JsonError } from 'jsonwright';

export async function collect(values) {
  const all = [];
  for await (const value of values) all.push(value);
  return all;
}

export const textOf = async (chunks) => (await collect(chunks)).join('');

/** `whole` in chunks whose sizes repeat `sizes`. */
export function* cut(whole, sizes) {
  for (let start = 0, turn = 0; start < whole.length; turn++) {
    const end = start + sizes[turn % sizes.length];
    yield whole.slice(start, end);
    start = end;
  }
}

export const chunkSizes = fc.oneof(
  fc.constant([1]),
  fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }),
  fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 }),
);

function faultOf(error) {
  if (!(error instanceof JsonError)) throw error;
  const { code, path, line, column, offset, message, issues } = error;
  return { code, path, line, column, offset, message, issues };
}

/** The values that a stream gives, and the error that it ends in. */
export async function outcomeOf(stream) {
  const values = [];
  try {
    for await (const value of stream) values.push(value);
    return { values };
  } catch (error) {
    return { values, fault: faultOf(error) };
  }
}

/** The same for a function of the whole text. */
export function wholeOutcomeOf(run) {
  try {
    return { values: [run()] };
  } catch (error) {
    return { values: [], fault: faultOf(error) };
  }
}

const SPLINTERS = [
  ...'"\\,:[]{}-.e0 \n/*\'x😀',
  '//',
  '/*',
  '*/',
  'NaN',
  '-Infinity',
  'None',
  'a :',
  '\\u12',
  '0x1F',
  'tru',
];

/** A text as it is, or with a splinter put in, a part taken out or its end cut off. */
export const damaged = (texts) =>
  fc.tuple(texts, fc.nat(3), fc.nat(), fc.constantFrom(...SPLINTERS)).map(([text, how, place, splinter]) => {
    const at = place % (text.length + 1);
    const [head, tail] = [text.slice(0, at), text.slice(at)];
    return [text, head + splinter + tail, head + tail.slice(1), head][how];
  });

/** A source that says whether it was let go of, and that hangs after its chunks. */
export function hangingSource(...chunks) {
  const source = {
    isReleased: false,
    [Symbol.asyncIterator]: () => source,
    next: () => (chunks.length ? Promise.resolve({ value: chunks.shift() }) : new Promise(() => {})),
    async return() {
      source.isReleased = true;
      return { done: true };
    },
  };
  return source;
}
