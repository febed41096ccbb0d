import assert from "node:assert/strict";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { startBrowser } from "../support/browser.js";

const browser = await startBrowser(
  fileURLToPath(new URL("../../build/playground", import.meta.url)),
);
const { page, errors } = await browser.open("index.html");
after(() => browser.close());

const texts = (selector) => page.locator(selector).allTextContents();

async function editData(from, to) {
  await page.fill("#data", (await page.inputValue("#data")).replace(from, to));
}

test("typing shows the data and the syntax tree", async () => {
  await page.fill("#source", "tea = '🍵' # hot\nbig = 9007199254740993");
  assert.equal(await page.inputValue("#data"), '{\n  "tea": "🍵",\n  "big": 9007199254740993\n}');
  assert.match(await page.textContent("#tree"), /comment # hot/);
});

test("pointing at a node highlights its text", async () => {
  await page.fill("#source", "tea = '🍵'\ncups = 42");
  await page.hover(".node:has-text('42')");
  assert.equal(await page.textContent(".pointed"), "42");
  await page.hover("h1");
  assert.equal(await page.locator(".pointed").count(), 0);
});

test("every mistake is marked and listed, and cleared when mended", async () => {
  const text = "tea = '🍵'\ntea = 2\ncups = 3\nhot = yes\n";
  await page.fill("#source", text);
  assert.deepEqual(await texts(".fault"), ["tea", "yes"]);
  assert.deepEqual(await texts("#errors .place"), ["Line 2, column 1", "Line 4, column 7"]);
  assert.equal(await page.textContent("#status"), "2 mistakes");
  await page.click("#errors button:last-child");
  assert.equal(await page.$eval("#source", (area) => area.selectionStart), text.indexOf("yes"));
  await page.fill("#source", "tea = 2");
  assert.ok(await page.isHidden("#errors"));
  assert.deepEqual(await texts(".fault"), []);
});

test("editing the data shows the changed lines, and undoing it restores the text", async () => {
  const text =
    "# above\n[server]\nport = 80 # after\nsince = 2024-03-01\nrate = inf\nid = 9007199254740993\n";
  await page.fill("#source", text);
  await editData("80", "90");
  assert.equal(await page.inputValue("#source"), text.replace("80", "90"));
  assert.deepEqual(await texts("#changes > *"), ["- port = 80 # after", "+ port = 90 # after"]);
  assert.deepEqual(await texts(".changed"), ["port = 90 # after\n"]);
  assert.equal(await page.textContent("#outcome"), "2 of 2 comments kept");

  await editData('"port": 90,', "");
  await editData("03-01", "04-01");
  await editData("993", "995");
  await editData('"since"', '"port": 80, "since"');
  assert.equal(
    await page.inputValue("#source"),
    text.replace("03-01", "04-01").replace("993", "995"),
  );
});

test("data that is no JSON, or no TOML, is named and changes nothing", async () => {
  await page.fill("#source", "a = 1\n");
  for (const json of ['{"a": ', '{"a": null}', "[]"]) {
    await page.fill("#data", json);
    assert.ok(await page.isVisible("#data-fault"), json);
    assert.equal(await page.inputValue("#source"), "a = 1\n");
  }
});

test("a text with mistakes has its tree and its colours", async () => {
  await page.fill("#source", "hot = yes\ncups = 42\n");
  assert.ok(await page.isVisible(".node:has-text('error yes')"));
  assert.deepEqual(await texts("#source-backdrop .scalar"), ["42"]);
  await page.hover(".node:has-text('42')");
  assert.equal(await page.textContent(".pointed"), "42");
  await page.hover("h1");
  assert.deepEqual(await texts(".fault"), ["yes"]);
  assert.ok(await page.isDisabled("#format"));
  await page.fill("#source", `a = ${"[".repeat(200)}`);
  assert.equal(await page.textContent("#status"), "1 mistake");
});

test("Format lays the text out, and later edits start from that", async () => {
  await page.fill("#source", "a=1   # one\nb = 2\n");
  await page.click("#format");
  assert.deepEqual(await texts("#changes > *"), ["- a=1   # one", "+ a = 1 # one"]);
  await editData("2", "3");
  assert.equal(await page.inputValue("#source"), "a = 1 # one\nb = 3\n");
});

test("an edit of the data keeps the type at each path", async () => {
  const dates = 'a.on = 2024-03-01\nb.on = "2024-03-01"\n';
  for (const [text, from, to, expected] of [
    ["x = 1e20\nn = 7\n", "7", "8", "x = 1e20\nn = 8\n"],
    ["x = -0.0\nn = 7\n", "7", '7, "f": 2.0, "i": 2', "x = -0.0\nn = 7\nf = 2.0\ni = 2\n"],
    ["n = 7\n", "7", "2.0", "n = 2.0\n"],
    ["f = 1.5\n", "1.5", "2", "f = 2.0\n"],
    [dates, /03-01/g, "04-02", dates.replaceAll("03-01", "04-02")],
    ['d = ["x", 2024-03-01]\n', '"x", ', "", "d = [2024-03-01]\n"],
    ["d = [2024-03-01]\n", '01"', '01", "2024-04-02"', "d = [2024-03-01, 2024-04-02]\n"],
    ["d = 2024-03-01\n", '"d"', '"e"', "e = 2024-03-01\n"],
  ]) {
    await page.fill("#source", text);
    await editData(from, to);
    assert.equal(await page.inputValue("#source"), expected);
  }
});

test("a last line without its line end is not listed as changed", async () => {
  await page.fill("#source", "a = 1");
  await editData("1", '1, "b": 2');
  assert.deepEqual(await texts("#changes > *"), ["+ b = 2"]);
});

test("the lines have numbers, which scroll with them", async () => {
  await page.fill("#source", `${"# line\n".repeat(199)}x`);
  assert.equal((await page.textContent("#source-lines")).split("\n").at(-1), "200");
  await page.$eval("#source", (area) => area.scrollTo(0, 1000));
  await page.waitForFunction(() => document.querySelector("#source-lines").scrollTop === 1000);
});

test("after Back, every panel shows the visitor's text", async () => {
  await page.fill("#source", "mine = 1\n");
  await editData("1", "42");
  await page.goto(new URL("style.css", page.url()).href);
  await page.goBack();
  assert.equal(await page.inputValue("#source"), "mine = 42\n");
  assert.equal(await page.textContent("#source-backdrop"), "mine = 42\n");
  assert.equal(await page.textContent("#data-backdrop"), await page.inputValue("#data"));
  assert.match(await page.textContent("#tree"), /integer 42/);
});

test("typed text is never HTML", async () => {
  const html = "<img src=x onerror=alert(1)>";
  await page.fill("#source", html);
  assert.equal(await page.textContent("#source-backdrop"), html);
  await page.fill("#source", `'${html}' = '${html}' # ${html}`);
  await editData(`: "${html}`, `: "${html}!`);
  assert.ok((await page.textContent("#changes")).includes(`${html}!`));
  assert.equal(await page.locator("img").count(), 0);
  assert.deepEqual(errors, []);
});

test("nothing sticks out at a phone's width", async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  for (const text of [`a = "${"x".repeat(200)}"`, `${"x".repeat(200)} y`]) {
    await page.fill("#source", text);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  }
});
