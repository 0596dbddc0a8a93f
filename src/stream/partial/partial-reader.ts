import type { ReadPlan } from '../../codec/read/plan.js';
import { readDocument } from '../../codec/read/read.js';
import { Reader } from '../../codec/read/reader.js';
import { encodingError, type Input } from '../../text/encodings/encoding.js';
import { Scanner } from '../../text/grammar/scanner.js';
import * as Token from '../../text/grammar/token.js';
import { TextBuilder } from '../../text/outline/text-builder.js';
import { ChunkDecoder, type Decoded } from '../read/decoding.js';
import { GrowingValue } from './growing-value.js';
import { TokenFeed } from './token-feed.js';

/** A chunk of bytes can hold more text than a string can. */
const LONGEST_UNREAD = 1 << 15;

/** Reads one document from chunks into a growing value. */
export class PartialReader {
  readonly value: GrowingValue;
  private readonly plan: ReadPlan;
  private readonly scanner: Scanner;
  private readonly tokens: TokenFeed;
  /** It gives numbers and literals their values. */
  private readonly scalars: Reader;
  private readonly decoder: ChunkDecoder;
  /** Whether all chunks so far were strings, and one was not empty. The decoder then has nothing to do. */
  private isPlainText = false;
  private unread = '';
  /** The first half of a surrogate pair, at the end of the open string. */
  private half = '';
  /** Hooks, dialects and schemas change a tree in place, so the end value has to be read anew for them. */
  private needsRereading: boolean;
  private readonly whole: TextBuilder | undefined;

  constructor(plan: ReadPlan) {
    const { encoding, objectHook, pairsHook, parseInt, parseFloat, parseConstant } = plan.options;
    this.plan = plan;
    this.value = new GrowingValue(plan.options);
    this.scanner = new Scanner(plan.scanning);
    this.tokens = new TokenFeed(this.scanner);
    this.scalars = new Reader(this.scanner, plan);
    this.decoder = new ChunkDecoder(encoding);
    this.needsRereading = Boolean(plan.hasLaterSteps || objectHook || pairsHook);
    if (this.needsRereading || parseInt || parseFloat || parseConstant) this.whole = new TextBuilder();
  }

  push(chunk: Input): void {
    this.receive(chunk);
    this.catchUp();
  }

  /** Takes a chunk without reading it yet. */
  receive(chunk: Input): void {
    if (typeof chunk === 'string' && this.isPlainText) this.unread += chunk;
    else for (const part of this.decoder.decode(chunk)) this.take(part);
    this.isPlainText = typeof chunk === 'string' && (this.isPlainText || chunk !== '');
  }

  /** Reads all that was received. */
  catchUp(): void {
    const { unread, tokens } = this;
    if (unread === '') return;
    this.unread = '';
    this.whole?.add(unread);
    if (tokens.skips(unread)) this.extendString(unread);
    else if (!tokens.keeps(unread)) this.scan(unread, false);
  }

  /** The value that `parse` gives. */
  end(): unknown {
    for (const part of this.decoder.end()) this.take(part);
    this.catchUp();
    this.scan('', true);
    return this.whole && this.needsRereading ? readDocument(this.whole.text, this.plan) : this.value.snapshot();
  }

  private take(part: Decoded): void {
    if (typeof part === 'string') {
      this.unread += part;
      if (this.unread.length > LONGEST_UNREAD) this.catchUp();
      return;
    }
    this.catchUp();
    this.scan('', false);
    throw encodingError(part.encoding, part.isCut, this.scanner.positionOf(this.scanner.text.length));
  }

  private scan(text: string, final: boolean): void {
    const { scanner, tokens } = this;
    tokens.feed(text, final);
    for (let token = scanner.next(); token > Token.MORE; token = scanner.next()) this.read(token);
    if (tokens.isInString && !this.value.awaitsKey) this.extendString(tokens.takeString());
  }

  private extendString(text: string): void {
    const more = this.half + text;
    const endsInHalf = more !== '' && (more.charCodeAt(more.length - 1) & 0xfc00) === 0xd800;
    this.half = endsInHalf ? more.slice(-1) : '';
    this.value.extendString(endsInHalf ? more.slice(0, -1) : more);
  }

  private read(token: number): void {
    const { scanner, value } = this;
    if (token === Token.KEY) {
      const key = scanner.stringValue();
      if (this.plan.options.duplicateKeys === 'throw' && value.has(key)) throw scanner.duplicateKey(key);
      value.setKey(key);
    } else if (token === Token.STRING) {
      value.endString(this.half + scanner.stringValue());
      this.half = '';
    } else if (token > Token.STRING) {
      const scalar = this.scalars.read(token);
      // A number hook may have asked to leave the member out.
      if (scalar === undefined) this.needsRereading = true;
      // A number at the very end of an unfinished document may have lost digits.
      const mayBeCut = token <= Token.REAL && scanner.depth > 0 && scanner.end === scanner.text.length;
      if (!mayBeCut) value.add(scalar);
    } else if (token >= Token.END_OBJECT) {
      value.end();
    } else {
      value.begin(token === Token.BEGIN_ARRAY);
    }
  }
}
