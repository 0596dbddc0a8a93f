// Prints the milliseconds that a library takes for its first parse, of standard input. Loading it is not counted.

import { readFileSync } from 'node:fs';

const name = process.argv[2];
const { parse } = name === 'built-in' ? JSON : await import(name);
const text = readFileSync(0, 'utf8');
const start = performance.now();
parse(text);
console.log(performance.now() - start);
