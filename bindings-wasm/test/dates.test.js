import assert from "node:assert/strict";
import { test } from "node:test";
import iarna from "@iarna/toml";
import * as smol from "smol-toml";
import { decode, encode, parseDocument, TomlDate } from "tomlrs";
import { inChild } from "./support/child.js";
import { refuses } from "./support/errors.js";

const DATES = [
  ["1979-05-27T07:32:00Z", "offset-date-time", "1979-05-27T07:32:00Z"],
  ["1979-05-27T07:32:00+00:00", "offset-date-time", "1979-05-27T07:32:00Z"],
  ["1979-05-27T00:32:00.999999999-07:30", "offset-date-time", "1979-05-27T08:02:00.999Z"],
  ["0000-01-01T00:00:00+23:59", "offset-date-time", "-000001-12-31T00:01:00Z"],
  ["1969-12-31T23:59:59.000000100", "local-date-time", "1969-12-31T23:59:59Z"],
  ["0004-02-29", "local-date", "0004-02-29T00:00:00Z"],
  ["9999-12-31", "local-date", "9999-12-31T00:00:00Z"],
  ["07:32:10.500", "local-time", "0000-01-01T07:32:10.500Z"],
];

test("a date keeps its kind, offset and nanoseconds", () => {
  for (const [text, kind, instant] of DATES) {
    const { a } = decode(`a = ${text}`);
    for (const date of [a, new TomlDate(text), new TomlDate(a)]) {
      assert.ok(date instanceof TomlDate && date instanceof Date);
      assert.deepEqual(
        [date.kind, date.toISOString(), date.getTime()],
        [kind, text, Date.parse(instant)],
      );
      assert.equal(JSON.stringify(date), `"${text}"`);
      assert.equal(encode({ a: date }), `a = ${text}\n`);
    }
  }
  const { offset, nanosecond } = new TomlDate("2000-01-01T00:00:00.1234567899-01:30");
  assert.deepEqual([offset, nanosecond], [-90, 123_456_789]);
});

test("dates answer as those of smol-toml do", () => {
  const answers = (date) => [
    date.getTime(),
    date.isDate(),
    date.isTime(),
    date.isDateTime(),
    date.isLocal(),
    date.isValid(),
  ];
  for (const [text] of DATES) {
    assert.deepEqual(answers(new TomlDate(text)), answers(new smol.TomlDate(text)), text);
  }
  const moment = new Date("2020-01-02T03:04:05.678Z");
  for (const wrap of [
    "wrapAsOffsetDateTime",
    "wrapAsLocalDateTime",
    "wrapAsLocalDate",
    "wrapAsLocalTime",
  ]) {
    const [ours, theirs] = [TomlDate, smol.TomlDate].map((type) => type[wrap](moment, "-02:30"));
    assert.equal(encode({ a: ours }), `a = ${theirs.toISOString()}\n`);
  }
});

test("the dates of other libraries keep their kinds", () => {
  const text = "a = 2020-01-02\nb = 03:04:05.678\nc = 2020-01-02T03:04:05\n";
  for (const library of [smol, iarna]) assert.equal(encode(library.parse(text)), text);
});

test("a changed date is written as it now is", () => {
  const date = new TomlDate("2020-01-31T23:00:00+02:00");
  date.setUTCFullYear(2021);
  assert.equal(encode({ date }), "date = 2021-01-31T23:00:00+02:00\n");
});

test("what a Date or TOML cannot hold is an error with its place", () => {
  const text = "a = 1\nb = [2016-12-31T23:59:60Z]";
  const { line, column } = refuses(() => decode(text), "out-of-range", ["b", 0]);
  assert.deepEqual([line, column], [2, 6]);
  refuses(() => parseDocument(text).data(), "out-of-range", ["b", 0]);
  assert.equal(parseDocument(text).getIn("a"), 1);
  for (const bad of ["2023-02-30", "tomorrow", "23:59:60"]) assert.ok(!new TomlDate(bad).isValid());
  refuses(() => encode({ a: new Date(Number.NaN) }), "invalid-datetime", ["a"]);
  assert.throws(() => encode({ a: new Date("+010000-01-01T00:00:00Z") }), { path: ["a"] });
});

test("time zones and locales change nothing", () => {
  const text = `${DATES.map(([date], index) => `d${index} = ${date}\n`).join("")}I = 1234.5\n`;
  const run = ({ decode, encode }, text) => {
    const data = decode(text);
    return [encode(data), Object.values(data).map(Number)];
  };
  for (const env of [
    { TZ: "Pacific/Kiritimati", LC_ALL: "tr_TR.UTF-8" },
    { TZ: "America/St_Johns", LC_ALL: "ar_EG.UTF-8" },
  ]) {
    assert.deepEqual(inChild(run, { argument: text, env }), run({ decode, encode }, text));
  }
});
