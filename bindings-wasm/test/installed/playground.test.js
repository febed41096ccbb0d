import assert from "node:assert/strict";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { startBrowser } from "../support/browser.js";

const browser = await startBrowser(
  fileURLToPath(new URL("../../build/playground", import.meta.url)),
);
const { page, errors } = await browser.open("index.html");
after(() => browser.close());

async function set(path, value) {
  await page.fill("#path", path);
  await page.fill("#value", value);
  await page.click("button");
}

test("typing shows the data and the syntax tree", async () => {
  await page.fill("#source", "tea = '🍵' # hot\nbig = 9007199254740993");
  assert.equal(await page.textContent("#data"), '{\n  tea: "🍵",\n  big: 9007199254740993,\n}');
  assert.match(await page.textContent("#tree"), /comment # hot/);
});

test("pointing at a node highlights its text", async () => {
  await page.fill("#source", "tea = '🍵'\ncups = 42");
  await page.hover(".node:has-text('42')");
  assert.equal(await page.textContent(".pointed"), "42");
  await page.hover("h1");
  assert.equal(await page.locator(".pointed").count(), 0);
});

test("an error is marked in place, and cleared when mended", async () => {
  await page.fill("#source", "tea = '🍵'\ntea = 2");
  assert.equal(await page.textContent(".fault"), "tea");
  assert.match(await page.textContent("#error"), /line 2, column 1/);
  assert.ok(await page.isVisible("#error"));
  await page.fill("#source", "tea = 2");
  assert.ok(await page.isHidden("#error"));
  assert.equal(await page.locator(".fault").count(), 0);
});

test("the form sets a value and the comments stay", async () => {
  await page.fill("#source", "# above\n[server]\nport = 80 # after\n");
  await set("server.port", "1.0");
  assert.equal(await page.inputValue("#source"), "# above\n[server]\nport = 1.0 # after\n");
  assert.equal(await page.textContent(".changed"), "1.0");
  assert.match(await page.textContent("#outcome"), /Comments kept: 2 of 2/);
  await set("server.port.x", "1");
  assert.equal(await page.getAttribute("#outcome", "class"), "failed");
});

test("typed text is never HTML", async () => {
  const html = "<img src=x onerror=alert(1)>";
  for (const text of [html, `'${html}' = '${html}' # ${html}`]) {
    await page.fill("#source", text);
    await set(`'${html}'`, `'${html}!'`);
    assert.ok((await page.textContent("#backdrop")).includes(html));
    assert.equal(await page.locator("img").count(), 0);
  }
  assert.deepEqual(errors, []);
});
