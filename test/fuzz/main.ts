// npm run fuzz -- [seconds] [first seed] [damage | growth]
// Both searches by default, each for half of the time. A finding is printed, and the search goes on.

import { fuzz } from './fuzz.js';
import { searchGrowth } from './growth/index.js';

const [time = 60, seed = Date.now() % 2 ** 30, only] = process.argv.slice(2);
const first = Number(seed);
const seconds = Number(time) / (only ? 1 : 2);

function onFinding(report: string): void {
  console.error(`${report}\n`);
  process.exitCode = 1;
}

if (only !== 'growth') {
  const end = Date.now() + seconds * 1000;
  let next = first;
  for (; Date.now() < end; next++) for (const failure of await fuzz(next, 200)) onFinding(`Seed ${next}, ${failure}`);
  console.log(`Damaged documents: tried the seeds ${first} to ${next - 1}.`);
}

if (only !== 'damage') {
  const tally = await searchGrowth({ first, seconds, isLong: true, onFinding });
  const count = Object.values(tally)
    .flatMap(Object.values)
    .reduce((sum, cases) => sum + cases, 0);
  console.table(tally);
  console.log(`Nested tags: tried ${count} cases from the seed ${first}.`);
}
