// Reads a JSON file and writes it back with every number intact, then lists what JSON.parse would have changed.

import { readFileSync } from 'node:fs';
import { parse, stringify } from 'jsonwright';
import { audit } from 'jsonwright/text';

const bytes = readFileSync(process.argv[2]);
console.log(stringify(parse(bytes), { indent: 2 }));
for (const { path, message } of audit(bytes).slice(0, 10)) console.error(`${path}: ${message}`);
