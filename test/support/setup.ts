import fc from 'fast-check';

// Seeded, so that a failure repeats. SEED and RUNS widen the search by hand.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261220), numRuns: Number(process.env.RUNS ?? 200) });
