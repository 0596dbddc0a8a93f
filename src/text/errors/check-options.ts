import { builtIn } from '../engine.js';
import { JsonError } from './error.js';

/** The values that an option takes: a list of them, or a test with the words for what it wants. */
export type OptionRule = readonly unknown[] | { readonly expected: string; test(value: unknown): boolean };
export type OptionRules = Readonly<Record<string, OptionRule>>;

export const BOOLEAN: OptionRule = [false, true];
export const ANYTHING: OptionRule = { expected: 'anything', test: () => true };
export const FUNCTION: OptionRule = { expected: 'a function', test: (value) => typeof value === 'function' };
export const TEXT: OptionRule = { expected: 'a string', test: (value) => typeof value === 'string' };
export const COUNT: OptionRule = { expected: 'a whole number from 0', test: isCount };
export const SYNTAX: OptionRule = ['json', 'python', 'jsonc', 'json5'];
export const INDENT: OptionRule = {
  expected: 'a number of spaces, or white space',
  test: (value) => value === null || (typeof value === 'string' ? /^[ \t\n\r]*$/.test(value) : isCount(value, 1000)),
};

function isCount(value: unknown, most = Infinity): boolean {
  return typeof value === 'number' && value >= 0 && value <= most && Math.floor(value) === value;
}

export function listOf(expected: string, test: (item: unknown) => boolean): OptionRule {
  return { expected: `a list of ${expected}`, test: (value) => Array.isArray(value) && value.every(test) };
}

/** An option that is itself an object of options. */
export function group(name: string, rules: OptionRules): OptionRule {
  return {
    expected: 'an object',
    test(value) {
      checkOptions(value, rules, name);
      return true;
    },
  };
}

/** Inherited options count, but not what a library has added to `Object.prototype`. */
function isGiven(options: object, name: string): boolean {
  return Object.hasOwn(options, name) || !(name in Object.prototype);
}

/** A copy of the options that have a value, inherited ones too. */
export function definedOnly<T extends object>(options: T): T {
  const defined: [string, unknown][] = [];
  for (const name in options) {
    const value = options[name];
    if (value !== undefined && isGiven(options, name)) defined.push([name, value]);
  }
  return Object.fromEntries(defined) as T;
}

/** Throws for an unknown option or a wrong value, so that no misspelt option is silently ignored. */
export function checkOptions(options: unknown, rules: OptionRules, owner: string): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new JsonError('option', `The options of ${owner} must be an object`);
  }
  for (const name in options) {
    const value = (options as Record<string, unknown>)[name];
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name)) {
      if (!isGiven(options, name)) continue;
      const remedy = `It takes ${Object.keys(rules).join(', ')}.`;
      throw new JsonError('option', `Unknown option '${name}' for ${owner}`, { remedy });
    }
    const rule = rules[name] as OptionRule;
    if ('test' in rule ? rule.test(value) : rule.includes(value)) continue;
    const expected =
      'test' in rule ? rule.expected : `one of ${rule.map((choice) => builtIn.stringify(choice)).join(', ')}`;
    throw new JsonError('option', `Invalid value for the option '${name}' of ${owner}`, {
      remedy: `Give ${expected}.`,
    });
  }
}
