// Reads a stream with the kernel's text machine. That is right for plain JSON in UTF-8; at anything else the general
// reader takes over, for good or, in JSON Lines, to the end of a line. The general reader also starts every stream,
// so that a small one does not pay for the machine, which then reads those first bytes again without results.

import { detectEncoding, type Input } from '../../text/encodings/encoding.js';
import { isWellFormed, joinBytes, utf8Pieces, withoutMark } from '../../text/encodings/utf8.js';
import { LINE_FEED } from '../../text/grammar/characters.js';
import { isFeasible, leastWorthwhile } from '../../text/kernel/machine.js';
import { INPUT, LEAD, LINES } from '../../text/kernel/protocol.js';
import { type Job, Pump } from '../../text/kernel/pump.js';
import { type ChunkReader, TextReader } from '../read/chunk-reader.js';
import { RecentText } from '../read/excerpt.js';
import type { Stage } from '../read/stage.js';
import { resumptionAt } from './resumption.js';

type Batches<T, Return = void> = Generator<Iterable<T>, Return>;

/** The general reader always sees this much, which shows the encoding and a format's version marker. */
const HEAD_LENGTH = 64;

/** The reader for a stream. `job` gives the results that the stages do, if the machine can. */
export function readerFor<T>(
  makeStage: () => Stage<T>,
  job: Job<T> | undefined,
  encoding: string | undefined,
): ChunkReader<T> {
  return job && isFeasible(job.task)
    ? new KernelReader(makeStage, job, encoding)
    : new TextReader(makeStage(), encoding);
}

class KernelReader<T> implements ChunkReader<T> {
  private readonly makeStage: () => Stage<T>;
  private readonly job: Job<T>;
  private readonly encoding: string | undefined;
  private general: TextReader<T>;
  /** Set while the machine reads. */
  private pump: Pump<T> | undefined;
  /** Whether the machine goes on after the line that the general reader is in. */
  private resumes = false;
  /** The chunks so far, until it is decided whether the machine is used. */
  private first: Input[] | undefined = [];
  private firstLength = 0;

  constructor(makeStage: () => Stage<T>, job: Job<T>, encoding: string | undefined) {
    this.makeStage = makeStage;
    this.job = job;
    this.encoding = encoding;
    this.general = new TextReader(makeStage(), encoding);
  }

  *push(chunk: Input): Batches<T> {
    const rest = this.first ? yield* this.warmUp(chunk, this.first) : chunk;
    if (typeof rest === 'string' && (this.pump || this.resumes) && !this.takesAsBytes(rest)) {
      yield* this.handOver();
      this.resumes = false;
    }
    if (!this.pump && !this.resumes) return yield* rest.length > 0 ? this.general.push(rest) : [];
    for (let bytes of utf8Pieces(rest)) {
      while (bytes.length > 0) bytes = yield* this.pump ? this.pushToMachine(this.pump, bytes) : this.pushLine(bytes);
    }
  }

  *end(): Batches<T> {
    if (this.pump) {
      yield* this.pump.end();
      if (!this.pump.hasGivenUp) return;
      yield* this.handOver();
    }
    yield* this.general.end();
  }

  quote(error: unknown): void {
    if (this.pump) {
      const { machine, window } = this.pump;
      recentText(machine.bytes.subarray(INPUT - LEAD, window.valid), window.positionAt(window.valid).offset).quote(
        error,
      );
    } else {
      this.general.quote(error);
    }
  }

  close(): void {
    this.pump?.machine.close();
    this.pump = undefined;
  }

  /** Returns the part of the chunk that the general reader has not had. */
  private *warmUp(chunk: Input, first: Input[]): Batches<T, Input> {
    const least = leastWorthwhile();
    if (least === Infinity) {
      this.first = undefined;
      return chunk;
    }
    // Counted as the most bytes that it may be, so that the machine cuts no string when it reads them again.
    const size = typeof chunk === 'string' ? 3 * chunk.length : chunk.length;
    const isSmall = this.firstLength + size < least;
    const length = isSmall ? chunk.length : endOfCharacter(chunk, this.firstLength < 3 * HEAD_LENGTH ? HEAD_LENGTH : 0);
    // A copy, as the source may fill its buffer again.
    const head = chunk.slice(0, length);
    first.push(head);
    this.firstLength += size;
    yield* this.general.push(head);
    if (!isSmall) this.start(first);
    return typeof chunk === 'string' ? chunk.slice(length) : chunk.subarray(length);
  }

  private start(first: Input[]): void {
    this.first = undefined;
    if (first.some((chunk) => typeof chunk === 'string' && !isWellFormed(chunk))) return;
    const bytes = joinBytes(first.flatMap((chunk) => [...utf8Pieces(chunk)]));
    const pump = detectEncoding(bytes, this.encoding) === 'utf-8' && Pump.open(this.job);
    if (!pump) return;
    this.general.decoder.goOnInUtf8();
    this.resumes = (this.job.task.flags & LINES) !== 0;
    pump.isMuted = true;
    for (const _ of pump.push(withoutMark(bytes) as Uint8Array));
    pump.isMuted = false;
    // The general reader may have reported bytes that the machine still waits to see the end of.
    if (pump.hasGivenUp || (this.resumes && pump.window.valid < pump.window.loaded)) pump.machine.close();
    else this.pump = pump;
  }

  private takesAsBytes(text: string): boolean {
    return isWellFormed(text) && this.pump?.window.valid === this.pump?.window.loaded;
  }

  private *pushToMachine(pump: Pump<T>, bytes: Uint8Array): Batches<T, Uint8Array> {
    const rest = yield* pump.push(bytes);
    if (pump.hasGivenUp) yield* this.handOver();
    return rest;
  }

  private *pushLine(bytes: Uint8Array): Batches<T, Uint8Array> {
    const lineEnd = this.resumes ? bytes.indexOf(LINE_FEED) + 1 : 0;
    yield* this.general.push(bytes.subarray(0, lineEnd || bytes.length));
    if (lineEnd) this.pump = Pump.open(this.job, this.general.stage.position);
    return bytes.subarray(lineEnd || bytes.length);
  }

  private *handOver(): Batches<T> {
    if (!this.pump) return;
    const remainder = this.pump.remainder();
    const stage = this.makeStage();
    stage.resume(resumptionAt(remainder, this.pump.machine));
    this.close();
    this.general = new TextReader(stage, this.encoding, recentText(remainder.lead, remainder.position.offset));
    this.general.decoder.goOnInUtf8();
    for (let bytes = remainder.unread.shift(); bytes; bytes = remainder.unread.shift()) yield* this.general.push(bytes);
  }
}

/** The first index from `index` on at which no character is cut in two. */
function endOfCharacter(chunk: Input, index: number): number {
  if (typeof chunk === 'string') return (chunk.codePointAt(index - 1) ?? 0) > 0xffff ? index + 1 : index;
  let end = index;
  while (end < index + 3 && ((chunk[end] ?? 0) & 0xc0) === 0x80) end++;
  return end;
}

/** The bytes may start inside a character, but that is too far from their end to be quoted. */
function recentText(bytes: Uint8Array, end: number): RecentText {
  return new RecentText(new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes), end);
}
