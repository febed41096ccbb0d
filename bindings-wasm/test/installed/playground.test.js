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
