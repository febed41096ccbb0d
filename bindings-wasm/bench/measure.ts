const TURN_MILLISECONDS = 10;
const ROUNDS = 75;
/** A library that has used this much gets no more turns. */
const BUDGET_MILLISECONDS = 1000;

type Call = () => unknown;

/** Keeps the latest result, so that no work can be optimised away. */
export let lastResult: unknown;

/** The nanoseconds that `call` takes. */
export function time(call: Call): number {
  const start = performance.now();
  lastResult = call();
  return (performance.now() - start) * 1e6;
}

/** Goes through `calls` until the turn is over, and returns the mean nanoseconds of each. */
function turn(calls: Call[]): number[] {
  const sums = new Float64Array(calls.length);
  let passes = 0;
  for (const end = performance.now() + TURN_MILLISECONDS; !passes || performance.now() < end; ) {
    for (let index = 0; index < calls.length; index++) sums[index] += time(calls[index]);
    passes++;
  }
  return Array.from(sums, (sum) => sum / passes);
}

function median(times: number[]): number {
  return times.sort((a, b) => a - b)[times.length >> 1];
}

/** For each library and round, the times of its calls. A third of the rounds is the warm-up. */
export function rounds(libraries: Call[][]): number[][][] {
  const clock = median(Array.from({ length: 9 }, () => turn([() => 0])[0]));
  const turns = libraries.map((): number[][] => []);
  const used = libraries.map(() => 0);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, calls] of libraries.entries()) {
      if (used[index] >= BUDGET_MILLISECONDS) continue;
      const start = performance.now();
      turns[index].push(turn(calls).map((taken) => taken - clock));
      used[index] += performance.now() - start;
    }
  }
  return turns.map((all) => all.slice(Math.floor(all.length / 3)));
}

/** The median nanoseconds of each of `calls`, which take turns. */
export function medians(calls: Call[]): number[] {
  return rounds(calls.map((call) => [call])).map((turns) => median(turns.flat()));
}

/** Prints one line of the protocol that xtask reads. */
export function report(...fields: (string | number)[]): void {
  console.log(fields.join("\t"));
}
