import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { chromium } from "playwright-core";
import { required } from "./cases.js";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".wasm": "application/wasm",
};

const NO_BACKGROUND_TRAFFIC = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Serves `folder` on the loopback interface, under the policy that the manual asks for. */
async function serve(folder) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const body = await readFile(join(folder, pathname)).catch(() => undefined);
    response.writeHead(body ? 200 : 404, {
      "Content-Type": `${TYPES[extname(pathname)] ?? "text/plain"}; charset=utf-8`,
      "Content-Security-Policy": "script-src 'self' 'wasm-unsafe-eval'",
    });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return server;
}

/** Chromium, with a server for the pages in `folder`. */
export async function startBrowser(folder) {
  const browser = await chromium.launch({
    executablePath: required("TOMLRS_CHROMIUM"),
    args: NO_BACKGROUND_TRAFFIC,
  });
  const server = await serve(folder);
  return {
    /** The page, and a list that collects its uncaught errors. */
    async open(path, options) {
      const page = await browser.newPage(options);
      const errors = [];
      page.setDefaultTimeout(120_000);
      page.on("pageerror", (error) => errors.push(error));
      await page.goto(`http://127.0.0.1:${server.address().port}/${path}`);
      return { page, errors };
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
