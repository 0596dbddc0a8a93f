import { InvalidArgumentError } from 'commander';
import { createCodec, parse } from '../index.js';
import { splitPointer } from '../kit/index.js';

export function count(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

export function indentation(text: string): number | string {
  if (text === 'tab' || text === '\t') return '\t';
  if (!/^\d\d?$/.test(text)) throw new InvalidArgumentError("Give a number of spaces below 100, or 'tab'.");
  return Number(text);
}

export function pointer(text: string): string {
  if (splitPointer(text)) return text;
  throw new InvalidArgumentError('Give a JSON Pointer such as /rows/0/id, with ~0 for ~ and ~1 for / in a key.');
}

export function floatFormat(text: string): string {
  try {
    createCodec({ floatFormat: text });
    return text;
  } catch {
    throw new InvalidArgumentError('Give a format such as .2f, .6e or .7g.');
  }
}

/** Adds `name=value` to the options so far. The value is JSON if it can be, else a string. */
export function dialectOption(text: string, options: object | undefined): object {
  const [, name, value] = /^(\w+)=(.*)$/s.exec(text) ?? [];
  if (!name || value === undefined) throw new InvalidArgumentError('Give a name and a value, such as orient=records.');
  try {
    return { ...options, [name]: parse(value) };
  } catch {
    return { ...options, [name]: value };
  }
}
