import type { Style } from './terminal.js';

/** A piece of text and what it is. Punctuation and white space have no style. */
export type Span = [text: string, style: Style | undefined];

// biome-ignore lint/suspicious/noControlCharactersInRegex: RFC 7464 separates documents with it
const SEPARATORS = /[\s\x1e[\]{}:,]/;

/**
 * Tells the tokens of valid JSON, JSONC or JSON5 apart, in text that may be cut anywhere. It checks nothing:
 * the text comes from a formatter or writer.
 */
export class Highlighter {
  /** What ends the open string or comment; `/` alone has only begun one. */
  private closer: '' | '"' | "'" | '\n' | '*/' | '/' = '';
  private previous = '';
  private style: Style | undefined;
  private readonly brackets: string[] = [];
  private expectsKey = false;

  *spans(text: string): Generator<Span, void> {
    let start = 0;
    for (let index = 0; index < text.length; index++) {
      const character = text[index] as string;
      if (this.closer) {
        this.goOn(character);
        continue;
      }
      const style = this.begin(character);
      if (style === this.style) continue;
      if (index > start) yield [text.slice(start, index), this.style];
      start = index;
      this.style = style;
    }
    if (start < text.length) yield [text.slice(start), this.style];
  }

  /** The style of a character outside strings and comments. */
  private begin(character: string): Style | undefined {
    if (SEPARATORS.test(character)) return this.separate(character);
    if (character === '/' || character === '"' || character === "'") this.closer = character;
    if (character === '/') return 'comment';
    if (this.expectsKey) return 'key';
    if (this.closer) return 'string';
    if (this.style === 'number' || this.style === 'word') return this.style;
    return 'tfn'.includes(character) ? 'word' : 'number';
  }

  private separate(character: string): undefined {
    if ('[{'.includes(character)) this.brackets.push(character);
    if (']}'.includes(character)) this.brackets.pop();
    if ('[{,'.includes(character)) this.expectsKey = this.brackets.at(-1) === '{';
    if (']}:'.includes(character)) this.expectsKey = false;
  }

  private goOn(character: string): void {
    const { closer, previous } = this;
    const isEscaped = previous === '\\' && (closer === '"' || closer === "'");
    this.previous = isEscaped || closer === '/' ? '' : character;
    if (closer === '/') this.closer = character === '*' ? '*/' : '\n';
    else if (!isEscaped && (previous + character).endsWith(closer)) this.closer = this.previous = '';
  }
}
