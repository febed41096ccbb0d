const WARM_UP_MILLISECONDS = 150;
const SAMPLE_MILLISECONDS = 10;
const SAMPLES = 21;
/** Work that has used this much gets no more samples than the fewest. */
const BUDGET_NANOSECONDS = 1e9;
const FEWEST_SAMPLES = 3;

/** Keeps the latest result, so that no work can be optimised away. */
export let lastResult: unknown;

/** The nanoseconds that one of `calls` calls takes. */
export function time(work: () => unknown, calls = 1): number {
  const start = performance.now();
  for (let call = 0; call < calls; call++) lastResult = work();
  return ((performance.now() - start) * 1e6) / calls;
}

/** Warms `work` up, and returns how many calls make a sample. */
function calibrate(work: () => unknown): number {
  let calls = 0;
  for (const start = performance.now(); performance.now() - start < WARM_UP_MILLISECONDS; calls++) {
    lastResult = work();
  }
  return Math.ceil((calls * SAMPLE_MILLISECONDS) / WARM_UP_MILLISECONDS);
}

/** The median nanoseconds a call of each of `works`, which take turns. */
export function medians(works: (() => unknown)[], samples = SAMPLES): number[] {
  const calls = works.map(calibrate);
  const times = works.map((): number[] => []);
  for (let sample = 0; sample < samples; sample++) {
    for (const [index, work] of works.entries()) {
      const used = times[index].reduce((sum, taken) => sum + taken * calls[index], 0);
      if (sample < FEWEST_SAMPLES || used < BUDGET_NANOSECONDS)
        times[index].push(time(work, calls[index]));
    }
  }
  return times.map((taken) => taken.sort((a, b) => a - b)[taken.length >> 1]);
}

/** Prints one line of the protocol that xtask reads. */
export function report(...fields: (string | number)[]): void {
  console.log(fields.join("\t"));
}
