import { type Hooks, type Kind, typeName } from '../../kinds.js';

/** What to do about a value that has no JSON, or that a dialect refuses. `error` is one that it is, or is inside. */
export function remedyFor(value: unknown, kind: Kind, error?: unknown): string {
  if (error) {
    const types = register(error, true, ", fields: ['name', 'message', 'code']");
    return `An error may hold secrets, such as a request's password. Keep only what is safe, with ${types}.`;
  }
  const skip = "set unsupported to 'skip', 'null' or 'describe'";
  if (kind === 'promise' || kind === 'async-iterable') return `Await it, use stringifyStream, or ${skip}.`;
  const hasToJSON = typeof (value as Hooks | undefined)?.toJSON === 'function';
  if (kind === 'instance' && !hasToJSON)
    return `Register it, as in ${register(value, true, '')}, or set fallback, or ${skip}.`;
  const form = hasToJSON ? 'value.toJSON()' : /^(array|map|set|iterable)$/.test(kind) && '[...value]';
  const types = register(value, false, `, encode${form ? `: (value) => ${form}` : ''}, decode`);
  const otherwise = hasToJSON ? 'set fallback: (value) => value.toJSON?.()' : `set fallback, or ${skip}`;
  return `Register it, as in ${types}, with a decode that builds it again. Or ${otherwise}.`;
}

/** A library's class may be minified, not exported or named as a global is, but an instance always leads to it. */
function register(value: unknown, isLikelyKnown: boolean, members: string): string {
  const name = typeName(value);
  const global = (globalThis as Record<string, unknown>)[name];
  const isKnown = global ? global === value?.constructor : isLikelyKnown && /^[A-Z]\w\w/.test(name);
  return `types: [defineType({ name: '${name}', class: ${isKnown ? name : 'value.constructor'}${members} })]`;
}
