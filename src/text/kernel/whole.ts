import { detectEncoding, type Input, toBytes } from '../encodings/encoding.js';
import { decodeUtf8, isWellFormed, utf8Pieces, withoutMark } from '../encodings/utf8.js';
import { type Layout, layoutTask } from './layout.js';
import { isFeasible, leastWorthwhile } from './machine.js';
import { type Job, Pump } from './pump.js';

/**
 * Runs a whole input through the machine, and hands each result to `take`. Returns false if the machine cannot do
 * it, or not all of it: then drop the results, and start over with the scanner.
 */
export function pumpWhole<T>(
  input: Input,
  encoding: string | undefined,
  job: Job<T>,
  take: (result: T) => void,
): boolean {
  const given = typeof input === 'string' ? input : toBytes(input);
  if (!given || given.length < leastWorthwhile() || !isFeasible(job.task)) return false;
  const isUtf8 = typeof given === 'string' ? isWellFormed(given) : detectEncoding(given, encoding) === 'utf-8';
  const pump = isUtf8 && Pump.open(job);
  if (!pump) return false;
  try {
    for (const bytes of utf8Pieces(withoutMark(given))) {
      for (const batch of pump.push(bytes)) for (const result of batch) take(result);
      if (pump.hasGivenUp) return false;
    }
    for (const batch of pump.end()) for (const result of batch) take(result);
    return !pump.hasGivenUp;
  } finally {
    pump.machine.close();
  }
}

/** What `format` gives, if the machine can do it. */
export function layOut(input: Input, options: Layout & { readonly encoding?: string | undefined }): string | undefined {
  const task = layoutTask(options);
  let text = '';
  const append = (piece: string): void => {
    text += piece;
  };
  const job = task && { task, fromOutput: (pieces: Uint8Array[]) => pieces.map(decodeUtf8) };
  return job && pumpWhole(input, options.encoding, job, append) ? text : undefined;
}
