import { createRandom, pick } from '../random.js';
import { createRecipe } from './documents.js';
import { GRAMMARS } from './grammars.js';
import { chooseSchema } from './schemas.js';

export interface Case {
  readonly seed: number;
  /** A dialect's name, `json` or `transformer`. */
  readonly reader: string;
  readonly options: { readonly limits: { readonly bytes?: number } };
  readonly schema: string[] | undefined;
  /** Whether a reader that has `deserialize` gets the parsed document, not its text. */
  readonly takesValue: boolean;
  readonly recipe: string;
}

/** The case that a seed stands for. In a long run, some are large and some have the default limit. */
export function caseOf(seed: number, isLong: boolean): Case {
  const random = createRandom(seed);
  // Those with more tags get more turns.
  const turns = Object.entries(GRAMMARS).flatMap(([name, { forms }]) => Array(1 + (forms.length >> 2)).fill(name));
  const reader = pick(random, turns);
  const grammar = GRAMMARS[reader];
  const oneIn = (count: number): boolean => random(count) === 0 && isLong;
  const room = oneIn(128) ? 2 ** 22 : 2 ** 17;
  const limits = oneIn(8) ? {} : { bytes: 2 ** 20 };
  const options = { ...pick(random, [{}, {}, ...(grammar.variants ?? [])]), limits };
  const schema = reader !== 'transformer' && random(3) === 0 ? chooseSchema(random) : undefined;
  const takesValue = !schema && random(2) === 0;
  return { seed, reader, options, schema, takesValue, recipe: createRecipe(random, grammar, room) };
}
