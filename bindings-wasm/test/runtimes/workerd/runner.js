// Stands in for node:test in a worker.

const tests = [];

export function test(name, work) {
  tests.push({ name, work });
}

/** Returns how many tests passed, and throws at the first that does not. */
export function runAll() {
  for (const { name, work } of tests) {
    try {
      work();
    } catch (error) {
      throw new Error(`${name}: ${error.message}`);
    }
  }
  return tests.length;
}
