export interface Contender {
  readonly name: string;
  run(): unknown;
  /** For one in another process: the milliseconds of one run among so many, by its own clock. */
  time?(repeats: number): Promise<number>;
  /** Whether a result is right. A contender that fails this is timed, but marked and not counted as a peer. */
  check(result: unknown): boolean | Promise<boolean>;
}

export interface Timing {
  readonly name: string;
  /** Median milliseconds for one run. */
  readonly ms: number;
  readonly isRight: boolean;
}

const ROUNDS = Number(process.env.ROUNDS ?? 11);
/** Quick runs are repeated until a sample takes about this long. */
const SAMPLE_MS = 40;

/** Keeps the optimiser from dropping the read. */
const sink = new Float64Array(1);

/** A string built by `+` is not finished until something reads it, so every contender pays for that here. */
function consume(result: unknown): void {
  if (typeof result === 'string') sink[0] = Number(result);
}

async function sample(contender: Contender, repeats: number): Promise<number> {
  if (contender.time) return contender.time(repeats);
  const start = performance.now();
  for (let count = 0; count < repeats; count++) {
    const result = contender.run();
    consume(result instanceof Promise ? await result : result);
  }
  return (performance.now() - start) / repeats;
}

/** Checks each contender's result, then times them in turn, so that noise falls on all alike. */
export async function race(contenders: readonly Contender[], rounds = ROUNDS): Promise<Timing[]> {
  const entries = [];
  for (const contender of contenders) {
    let isRight = false;
    try {
      isRight = await contender.check(await contender.run());
    } catch (error) {
      if (contender.name.startsWith('jsonwright')) throw error;
      continue;
    }
    if (!isRight && contender.name.startsWith('jsonwright')) throw new Error(`${contender.name} gave a wrong result`);
    let repeats = 1;
    while ((await sample(contender, repeats)) * repeats < SAMPLE_MS) repeats *= 2;
    entries.push({ contender, isRight, repeats, samples: [] as number[] });
  }
  for (let round = 0; round < rounds; round++) {
    for (const { contender, repeats, samples } of entries) samples.push(await sample(contender, repeats));
  }
  return entries.map(({ contender, isRight, samples }) => ({
    name: contender.name,
    ms: samples.sort((a, b) => a - b)[samples.length >> 1] as number,
    isRight,
  }));
}

/** Prints a Markdown table: the first contender's time, and the others' as multiples of it. `*` marks a wrong result. */
export function printTable(title: string, rows: ReadonlyMap<string, readonly Timing[]>): void {
  const names = [...new Set([...rows.values()].flatMap((timings) => timings.map(({ name }) => name)))];
  console.log(`\n| ${title} | ${names.join(' | ')} |\n|${' --- |'.repeat(names.length + 1)}`);
  for (const [label, timings] of rows) {
    const base = timings[0]?.ms ?? NaN;
    const cells = names.map((name, index) => {
      const timing = timings.find((candidate) => candidate.name === name);
      if (!timing) return '-';
      const time = base < 0.1 ? `${(base * 1000).toPrecision(3)} µs` : `${Number(base.toPrecision(3))} ms`;
      return (index === 0 ? time : (timing.ms / base).toFixed(2)) + (timing.isRight ? '' : '*');
    });
    console.log(`| ${label} | ${cells.join(' | ')} |`);
  }
}
