import { Notes } from '../common/python/classes.js';

/** How an instance of a registered class came, which is how it has to go back. */
export interface Origin {
  /** With its module. */
  readonly name: string;
  readonly form: 'members' | 'state' | 'newargs' | 'call' | 'enum';
}

export const origins: Notes<Origin> = new Notes();
