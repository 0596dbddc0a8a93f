// The flags that several commands share, and the parsers of arguments.

import type { Command, Option } from 'commander';
import { createCodec, parse } from '../index.js';
import { splitPointer } from '../kit/index.js';
import { commander } from './commander.js';

function count(text: string): number {
  if (!/^\d+$/.test(text)) throw new commander.InvalidArgumentError('Give a whole number.');
  return Number(text);
}

function indentation(text: string): number | string {
  if (text === 'tab' || text === '\t') return '\t';
  if (!/^\d\d?$/.test(text)) throw new commander.InvalidArgumentError("Give a number of spaces below 100, or 'tab'.");
  return Number(text);
}

export function pointer(text: string): string {
  if (splitPointer(text)) return text;
  throw new commander.InvalidArgumentError(
    'Give a JSON Pointer such as /rows/0/id, with ~0 for ~ and ~1 for / in a key.',
  );
}

export function floatFormat(text: string): string {
  try {
    createCodec({ floatFormat: text });
    return text;
  } catch {
    throw new commander.InvalidArgumentError('Give a format such as .2f, .6e or .7g.');
  }
}

/** Adds `name=value` to the options so far. The value is JSON if it can be, else a string. */
export function dialectOption(text: string, options: object | undefined): object {
  const [, name, value] = /^(\w+)=(.*)$/s.exec(text) ?? [];
  if (!name || value === undefined)
    throw new commander.InvalidArgumentError('Give a name and a value, such as orient=records.');
  try {
    return { ...options, [name]: parse(value) };
  } catch {
    return { ...options, [name]: value };
  }
}

export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new commander.Option(flags, description).choices(choices);
}

export function indentFlag(description: string): Option {
  return new commander.Option('-i, --indent <spaces|tab>', description).argParser(indentation);
}

export function compactFlag(): Option {
  return new commander.Option('-c, --compact', 'no white space').conflicts('indent');
}

export function withWriteFlags(command: Command): Command {
  const inPlace = new commander.Option(
    '--in-place',
    'as --write, but into the same file, which keeps its links and attributes',
  );
  return command.option('-w, --write', 'replace the file, atomically').addOption(inPlace.implies({ write: true }));
}

/** For every command that reads text. */
export function withTextFlags(command: Command): Command {
  return command
    .optionsGroup('Reading:')
    .addOption(choice('--syntax <name>', 'what the input may hold beyond JSON', ['json', 'jsonc', 'json5', 'python']))
    .option('--encoding <name>', 'a legacy encoding, such as windows-1252');
}

/** For the commands that read any number of documents. */
export function withStreamFlags(command: Command, lines = 'the input is JSON Lines'): Command {
  return withTextFlags(command)
    .option('-l, --lines', lines)
    .option('--no-lines', 'the input is one document, whatever its name')
    .option('--values', 'the input is documents that follow one another, as jq prints them, or an RFC 7464 sequence')
    .addOption(
      new commander.Option('--skip-bad-lines', 'report a bad line of JSON Lines and go on').conflicts('values'),
    );
}

/** For the commands that read values. */
export function withValueFlags(command: Command, lines?: string): Command {
  return withStreamFlags(command, lines)
    .addOption(choice('--duplicate-keys <which>', 'the value to keep (default: an error)', ['first', 'last', 'throw']))
    .option('--max-digits <count>', 'most digits in a number', count)
    .option('--max-depth <count>', 'deepest nesting', count)
    .option('--max-bytes <count>', 'most bytes that may be inflated or allocated for one value', count);
}
