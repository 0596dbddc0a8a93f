// `jsonwright/global`: for callers of the built-in that a program does not own.

import { unwrapHookError } from '../codec/calls/built-in-form.js';
import { type Codec, plainCodec } from '../codec/codec.js';
import { builtIn, REPLACED } from '../text/engine.js';
import { BOOLEAN, checkOptions } from '../text/errors/check-options.js';
import { JsonError } from '../text/errors/error.js';

export interface InstallOptions {
  /** Replace `JSON.parse` too. Its callers then get a bigint or `JsonNumber` where a double would change a number. */
  parse?: boolean;
}

type Methods = Pick<Codec, 'parse' | 'stringify'>;

/**
 * Makes the global `JSON.stringify` the codec's, for all code in the process. It returns the function that undoes that.
 *
 * @example const undo = install(createCodec({ bigint: 'string' }));
 */
export function install(codec: Methods = plainCodec, options: InstallOptions = {}): () => void {
  checkOptions(options, { parse: BOOLEAN }, 'install');
  if (typeof codec?.stringify !== 'function' || typeof codec.parse !== 'function') {
    const remedy = 'Give a dialect, a result of createCodec, or undefined, and then the options.';
    throw new JsonError('option', 'The first argument of install is no codec', { remedy });
  }
  // The built-in ignores a second argument of any other type, which must not pass for options.
  const undoStringify = replace('stringify', (value, replacer, space) => {
    const isReplacer = typeof replacer === 'function' || Array.isArray(replacer);
    return codec.stringify(value, isReplacer ? (replacer as []) : undefined, space as string);
  });
  const undoParse =
    options.parse &&
    replace('parse', (text, reviver) =>
      codec.parse(`${text}`, typeof reviver === 'function' ? (reviver as () => unknown) : undefined),
    );
  return () => {
    undoStringify();
    if (undoParse) undoParse();
  };
}

type Method = (...args: unknown[]) => unknown;

/** What each undone function had replaced. One that is still called, through a kept reference, passes the call on. */
const undone = new WeakMap<Method, Method>();

function replace(name: keyof Methods, method: Method): () => void {
  const json = JSON as unknown as Record<keyof Methods, Method>;
  const previous = json[name];
  // What a getter or toJSON throws reaches the caller as it is, as it does from the built-in.
  const installed: Method = (...args) =>
    undone.has(installed) ? previous(...args) : unwrapHookError(() => method(...args));
  json[name] = Object.defineProperties(installed, {
    name: { value: name },
    length: { value: builtIn[name].length },
    [REPLACED]: { value: builtIn[name] },
  });
  return () => {
    undone.set(installed, previous);
    // One that was installed later stays, and is skipped over when its own turn comes.
    while (undone.has(json[name])) json[name] = undone.get(json[name]) as Method;
  };
}
