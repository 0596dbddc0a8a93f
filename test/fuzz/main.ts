// npm run fuzz -- [seconds] [first seed] [damage | growth | kernel]
// All three searches by default, each for its share of the time. A finding is printed, and the search goes on.

import { fuzz } from './fuzz.js';
import { searchGrowth } from './growth/index.js';
import { compareKernel } from './kernel.js';

const [time = 60, seed = Date.now() % 2 ** 30, only] = process.argv.slice(2);
const first = Number(seed);

function onFinding(report: string): void {
  console.error(`${report}\n`);
  process.exitCode = 1;
}

/** Gives each seed that many rounds, until the time is up. */
async function repeat(search: typeof fuzz, rounds: number, seconds: number): Promise<string> {
  const end = Date.now() + seconds * 1000;
  let next = first;
  for (; Date.now() < end; next++)
    for (const failure of await search(next, rounds)) onFinding(`Seed ${next}, ${failure}`);
  return `${(next - first) * rounds} rounds`;
}

async function growth(seconds: number): Promise<string> {
  const tally = await searchGrowth({ first, seconds, isLong: true, onFinding });
  console.table(tally);
  const counts = Object.values(tally).flatMap(Object.values);
  return `${counts.reduce((sum, count) => sum + count, 0)} cases`;
}

const SEARCHES = {
  damage: { share: 0.2, run: (seconds) => repeat(fuzz, 200, seconds) },
  kernel: { share: 0.2, run: (seconds) => repeat(compareKernel, 50, seconds) },
  growth: { share: 0.6, run: growth },
};

for (const name of only ? [only] : Object.keys(SEARCHES)) {
  const { share, run } = SEARCHES[name];
  console.log(`${name}: ${await run(Number(time) * (only ? 1 : share))} from the seed ${first}`);
}
