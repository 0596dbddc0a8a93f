import {
  createDecoder,
  type Decoder,
  detectEncoding,
  type Input,
  isGzip,
  skipByteOrderMark,
  validPrefix,
} from '../../text/encodings/encoding.js';
import { decodeUtf8, joinBytes } from '../../text/encodings/utf8.js';
import { JsonError } from '../../text/errors/error.js';
import * as Char from '../../text/grammar/characters.js';

/** Stands in the text where bytes could not be decoded. */
export interface BadBytes {
  readonly encoding: string;
  /** Whether the only fault is a character cut off at the end. */
  readonly isCut: boolean;
  /** Whether the text goes on, somewhere before the next line feed. */
  readonly resumes: boolean;
}

export type Decoded = string | BadBytes;

/** Larger chunks are taken in parts, so that memory does not follow their size. */
const LONGEST_PART = 1 << 16;
const NO_BYTES: Uint8Array = new Uint8Array();

/** Turns chunks into the same text, and the same faults, wherever they are cut. */
export class ChunkDecoder {
  private readonly named: string | undefined;
  private decoder: Utf8Decoder | StatefulDecoder | undefined;
  /** The first bytes, until they show the encoding. */
  private head = NO_BYTES;
  private isAtStart = true;

  constructor(named: string | undefined) {
    this.named = named;
  }

  /** Says that the start of the input is past, and that all bytes to come are UTF-8. */
  goOnInUtf8(): void {
    this.decoder ??= new Utf8Decoder();
    this.isAtStart = false;
  }

  *decode(chunk: Input): Generator<Decoded, void> {
    if (typeof chunk === 'string') yield* this.end();
    for (let start = 0; start < chunk.length; start += LONGEST_PART) {
      const end = start + LONGEST_PART;
      if (typeof chunk === 'string') yield this.withoutMark(chunk.slice(start, end));
      else yield* this.decodeBytes(chunk.subarray(start, end), false);
    }
  }

  /** What is left when no more bytes follow. */
  end(): Decoded[] {
    return this.decoder || this.head.length ? this.decodeBytes(NO_BYTES, true) : [];
  }

  private decodeBytes(given: Uint8Array, final: boolean): Decoded[] {
    let bytes = given;
    if (!this.decoder) {
      bytes = join(this.head, given);
      // Two ASCII characters settle it, so a first line as short as `1` need not wait for the next.
      const isAscii = bytes.length > 1 && bytes.subarray(0, 2).every((byte) => byte > 0 && byte < 0x80);
      this.head = bytes.length < 4 && !isAscii && !final ? bytes.slice() : NO_BYTES;
      if (this.head.length) return [];
      if (isGzip(bytes)) {
        const remedy = 'Pass it through readChunks from jsonwright/node, or through a DecompressionStream.';
        throw new JsonError('encoding', 'The input is gzip data', { remedy });
      }
      const encoding = detectEncoding(bytes, this.named);
      this.decoder = encoding === 'utf-8' ? new Utf8Decoder() : new StatefulDecoder(encoding);
    }
    return this.decoder.decode(bytes, final).map((part) => (typeof part === 'string' ? this.withoutMark(part) : part));
  }

  private withoutMark(text: string): string {
    if (!this.isAtStart) return text;
    this.isAtStart = text === '';
    return skipByteOrderMark(text);
  }
}

/** Decodes whole characters only, so that it holds no state and can go on after a fault. */
class Utf8Decoder {
  private carried = NO_BYTES;

  decode(given: Uint8Array, final: boolean): Decoded[] {
    const bytes = join(this.carried, given);
    const end = final ? bytes.length : endOfWholeCharacters(bytes);
    // A copy, as the source may fill its buffer again.
    this.carried = bytes.slice(end);
    const whole = bytes.subarray(0, end);
    try {
      return [decodeUtf8(whole)];
    } catch {
      return this.decodeByLine(whole, final);
    }
  }

  private decodeByLine(bytes: Uint8Array, final: boolean): Decoded[] {
    const parts: Decoded[] = [];
    for (let start = 0, end = 0; start < bytes.length; start = end) {
      end = bytes.indexOf(Char.LINE_FEED, start + 1);
      if (end < 0) end = bytes.length;
      const line = bytes.subarray(start, end);
      try {
        parts.push(decodeUtf8(line));
      } catch {
        const { text, isCut } = validPrefix(line, 'utf-8');
        parts.push(text, { encoding: 'utf-8', isCut: isCut && final, resumes: true });
      }
    }
    return parts;
  }
}

function endOfWholeCharacters(bytes: Uint8Array): number {
  for (let have = 1; have <= Math.min(3, bytes.length); have++) {
    const leadingOnes = Math.clz32(~((bytes[bytes.length - have] as number) << 24));
    if (leadingOnes !== 1) return leadingOnes > have ? bytes.length - have : bytes.length;
  }
  return bytes.length;
}

/** Decoders do not say where they failed, so a second one follows a chunk behind, to go through it byte by byte. */
class StatefulDecoder {
  private readonly encoding: string;
  private readonly leader: Decoder;
  private readonly follower: Decoder;

  constructor(encoding: string) {
    this.encoding = encoding;
    this.leader = createDecoder(encoding);
    this.follower = createDecoder(encoding);
  }

  decode(bytes: Uint8Array, final: boolean): Decoded[] {
    let text = '';
    try {
      text = this.leader.decode(bytes, { stream: true }) + (final ? this.leader.decode() : '');
      this.follower.decode(bytes, { stream: true });
      return [text];
    } catch {
      let isCut = true;
      try {
        for (const byte of bytes) text += this.follower.decode(Uint8Array.of(byte), { stream: true });
      } catch {
        isCut = false;
      }
      return [text, { encoding: this.encoding, isCut, resumes: false }];
    }
  }
}

function join(head: Uint8Array, tail: Uint8Array): Uint8Array {
  return head.length === 0 ? tail : joinBytes([head, tail]);
}
