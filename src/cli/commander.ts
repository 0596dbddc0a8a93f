// commander is CommonJS. To import it, Node would first search its source for names, which slows every start.

import { createRequire } from 'node:module';
import type * as Commander from 'commander';

export const commander: typeof Commander = createRequire(import.meta.url)('commander');
