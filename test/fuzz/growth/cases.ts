import { createRandom, pick } from '../random.js';
import { createRecipe } from './documents.js';
import { GRAMMARS } from './grammars.js';
import { chooseSchema } from './schemas.js';

export interface Case {
  readonly seed: number;
  /** A dialect's name, `json` or `transformer`. */
  readonly reader: string;
  readonly options: { readonly limits: { readonly bytes: number } };
  readonly schema: string[] | undefined;
  readonly recipe: string;
}

const DEFAULT_LIMIT = 2 ** 29;

/** The case that a seed stands for. One in 64 of a long run is large, and as many have the default limit. */
export function caseOf(seed: number, isLong: boolean): Case {
  const random = createRandom(seed);
  // Those with more tags get more turns.
  const turns = Object.entries(GRAMMARS).flatMap(([name, { forms }]) => Array(1 + (forms.length >> 2)).fill(name));
  const reader = pick(random, turns);
  const grammar = GRAMMARS[reader];
  const isRare = (): boolean => random(64) === 0 && isLong;
  const room = isRare() ? 2 ** 22 : 2 ** 17;
  const limits = { bytes: isRare() ? DEFAULT_LIMIT : 2 ** 20 };
  const options = { ...pick(random, [{}, {}, ...(grammar.variants ?? [])]), limits };
  const schema = reader !== 'transformer' && random(3) === 0 ? chooseSchema(random) : undefined;
  return { seed, reader, options, schema, recipe: createRecipe(random, grammar, room) };
}
