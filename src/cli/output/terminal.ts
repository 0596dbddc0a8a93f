// What is different when a person reads the output: colour, and text that must not command the terminal.

import { isatty } from 'node:tty';

export const STDOUT = 1;
export const STDERR = 2;
export type Channel = typeof STDOUT | typeof STDERR;

/** The parameters of the escape sequence for each style. */
export const STYLES = {
  place: '1',
  error: '1;31',
  warning: '1;33',
  key: '1;34',
  string: '32',
  number: '36',
  word: '35',
  comment: '2',
} as const;

export type Style = keyof typeof STYLES;

const terminals = { [STDOUT]: isatty(STDOUT), [STDERR]: isatty(STDERR) };
let chosenColour: boolean | undefined;

export function isTerminal(channel: Channel): boolean {
  return terminals[channel];
}

/** Whether the channel is a terminal that understands escape sequences. */
export function isSmartTerminal(channel: Channel): boolean {
  return terminals[channel] && process.env.TERM !== 'dumb';
}

/** `--color` and `--no-color` go over the environment. */
export function chooseColour(isWanted: boolean | undefined): void {
  chosenColour = isWanted;
}

export function hasColour(channel: Channel): boolean {
  return chosenColour ?? (isSmartTerminal(channel) && !process.env.NO_COLOR);
}

export function styled(text: string, style: Style): string {
  return `\x1b[${STYLES[style]}m${text}\x1b[0m`;
}

export function paint(text: string, style: Style, channel: Channel): string {
  return hasColour(channel) ? styled(text, style) : text;
}

/** Control characters, and those that end a line or turn text around. Spelled out, as `\p` is slow to compile. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
export const UNPRINTABLE: RegExp = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]/gu;

export function escaped(character: string): string {
  return character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** A name or message as one line of text that sends no command to the terminal. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escaped);
}

/** As `printable`, but tabs and line ends stay. */
export function printableLines(text: string): string {
  return text.replace(/\r\n/g, '\n').replace(UNPRINTABLE, (found) => ('\t\n'.includes(found) ? found : escaped(found)));
}

/** Keeps both ends of a long text. */
export function shortened(text: string, longest: number): string {
  return text.length > longest ? `${text.slice(0, longest / 2)}…${text.slice(-longest / 2)}` : text;
}
