// npm run fuzz -- [seconds] [first seed]

import { fuzz } from './fuzz.js';

const [seconds = 60, firstSeed = Date.now() % 2 ** 31] = process.argv.slice(2).map(Number);
const end = Date.now() + seconds * 1000;

let seed = firstSeed;
for (; Date.now() < end; seed++) {
  for (const failure of await fuzz(seed, 200)) {
    console.error(`Seed ${seed}, ${failure}\n`);
    process.exitCode = 1;
  }
}
console.log(`Tried the seeds ${firstSeed} to ${seed - 1}.`);
