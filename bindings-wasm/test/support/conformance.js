// Runs the cases of toml-test. It imports nothing, so that browsers run it too.

const DATE_TYPES = {
  "offset-date-time": "datetime",
  "local-date-time": "datetime-local",
  "local-date": "date-local",
  "local-time": "time-local",
};

export const EXACT = { integersAsBigInt: true };

export const fromHex = (hex) =>
  Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));

export const toText = (bytes) =>
  new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);

const floatText = (number) => (Object.is(number, -0) ? "-0" : String(number));

function table(entries, show) {
  const shown = entries.map(([key, value]) => `${JSON.stringify(key)}: ${show(value)}`);
  return `{${shown.sort().join(", ")}}`;
}

function showDecoded(value) {
  if (value instanceof Date) return `${DATE_TYPES[value.kind]} ${value.toISOString()}`;
  if (Array.isArray(value)) return `[${value.map(showDecoded).join(", ")}]`;
  if (typeof value === "object") return table(Object.entries(value), showDecoded);
  if (typeof value === "number") return `float ${floatText(value)}`;
  if (typeof value === "string") return `string ${JSON.stringify(value)}`;
  return `${typeof value === "bigint" ? "integer" : "bool"} ${value}`;
}

function showExpected(tagged) {
  if (Array.isArray(tagged)) return `[${tagged.map(showExpected).join(", ")}]`;
  const { type, value } = tagged;
  if (typeof type !== "string") return table(Object.entries(tagged), showExpected);
  if (type === "string") return `string ${JSON.stringify(value)}`;
  if (type === "float") return `float ${floatText(Number(value.replace("inf", "Infinity")))}`;
  if (type === "integer" || type === "bool") return `${type} ${value}`;
  const time = value.toUpperCase().replace(" ", "T");
  return `${type} ${time.replace(/\.(\d{0,9})\d*/, (_, digits) => `.${digits.padEnd(9, "0")}`.replace(/\.?(000)+$/, ""))}`;
}

function same(actual, expected, what) {
  if (actual !== expected) throw new Error(`${what}: got\n${actual}\nexpected\n${expected}`);
}

function errorOf(tomlrs, work) {
  try {
    work();
  } catch (error) {
    if (!(error instanceof tomlrs.TomlError)) throw error;
    return JSON.stringify([error.kind, error.line, error.column, error.message]);
  }
  return "no error";
}

/** The case as bytes, and as a string too where it is UTF-8. */
function inputsOf(testCase) {
  const bytes = fromHex(testCase.input_hex);
  try {
    return [bytes, toText(bytes)];
  } catch {
    return [bytes];
  }
}

function checkCase(tomlrs, testCase) {
  const options = { ...EXACT, version: testCase.version };
  const hasDocuments = "parseDocument" in tomlrs;
  const throwFirst = (input) => {
    throw tomlrs.check(input, options)[0];
  };
  for (const input of inputsOf(testCase)) {
    if (testCase.valid) {
      const expected = showExpected(testCase.expected);
      same(showDecoded(tomlrs.decode(input, options)), expected, "decode");
      if (!hasDocuments) continue;
      same(tomlrs.check(input, options).length, 0, "the number of errors");
      const document = tomlrs.parseDocument(input, options);
      same(showDecoded(document.data()), expected, "the document's data");
      same(document.dump(), testCase.dump, "dump");
    } else {
      const { kind, line, column, text } = testCase.error;
      for (const read of hasDocuments
        ? [tomlrs.decode, tomlrs.parseDocument, throwFirst]
        : [tomlrs.decode]) {
        same(
          errorOf(tomlrs, () => read(input, options)),
          JSON.stringify([kind, line, column, text]),
          "error",
        );
      }
    }
  }
}

/** Returns how many cases passed, and throws at the first that does not. */
export function checkAll(tomlrs, cases) {
  for (const testCase of cases) {
    try {
      checkCase(tomlrs, testCase);
    } catch (error) {
      throw new Error(`${testCase.name} in TOML ${testCase.version}: ${error.message}`);
    }
  }
  return cases.length;
}
