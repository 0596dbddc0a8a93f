import { stringify } from '../../index.js';
import { type Mark, verbatim } from '../../kit/index.js';

export const XSD = 'http://www.w3.org/2001/XMLSchema#';
/** The property that holds a registered type's form when that is no object. */
export const RDF_VALUE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#value';

/** A context as JSON-LD has it: a URL, term definitions, or a list of those. */
export type Context = string | object;

export interface JsonLdOptions {
  /** Written as the root's `@context`, and taken off again by a reader that is given the same one. */
  '@context'?: Context;
}

export function isSameContext(a: unknown, b: unknown): boolean {
  return stringify(a, { sortKeys: true }) === stringify(b, { sortKeys: true });
}

/** Datatypes are written in full, so that a literal means the same under any context and under none. */
export function typedLiteral(datatype: string, text: string): Mark {
  return verbatim({ '@type': XSD + datatype, '@value': text });
}
