// commander is CommonJS. To import it, Node would first search its source for names, which takes a tenth of the start.

import { createRequire } from 'node:module';
import type * as Commander from 'commander';

export const commander: typeof Commander = createRequire(import.meta.url)('commander');
