// docs/internals/engine.md has the commands for a long hunt.
export const numRuns = Number(process.env.PROPERTY_RUNS ?? 600);
export const seed = Number(process.env.PROPERTY_SEED ?? 1);
export const timeout = 120_000 + 100 * numRuns;

/** For a property with a count of its own, which is `runs` when PROPERTY_RUNS is 2000, as in `.ci/run`. */
export const scaled = (runs) => Math.ceil((runs * numRuns) / 2000);
