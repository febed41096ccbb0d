// Stands in for support/cases.js in a worker. The bundler puts the cases in place of `CASES`.

const cases = JSON.parse(CASES);

export const tomlTest = () => cases.toml;

export const editCases = () => cases.edits;

export const shared = (name) => cases.shared[name];
