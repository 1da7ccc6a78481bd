// Runs `ravel` and opens its pages in headless Chromium.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @import {Browser, Page} from "playwright-core" */
/** @import {TestContext} from "node:test" */

const program = process.env.RAVEL ?? "ravel";
const patience = 30_000;

/** The models of tests/cli, and whatever a test writes. */
export const folder = mkdtempSync(join(tmpdir(), "ravel-page-"));
cpSync(fileURLToPath(new URL("../cli/models", import.meta.url)), folder, { recursive: true });

/** @type {Promise<Browser> | undefined} */
let browser;

after(async () => {
  await (await browser)?.close();
  rmSync(folder, { recursive: true });
});

/**
 * @param {string[]} words
 * @returns {{status: number | null, stdout: string, stderr: string}}
 */
export function ravel(...words) {
  return spawnSync(program, words, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28, timeout: 4 * patience });
}

/**
 * Starts `ravel ui`, which must end cleanly at Ctrl-C when the test is over.
 * @param {TestContext} test
 * @param {string[]} words
 * @returns {Promise<{address: string, stop: () => Promise<void>}>}
 */
export async function serve(test, ...words) {
  const server = spawn(program, ["ui", "--seed", "1", ...words], { cwd: folder, stdio: ["ignore", "pipe", "ignore"] });
  const ended = once(server, "exit");
  const stop = async () => {
    if (!server.killed) server.kill("SIGINT");
    assert.deepEqual(await ended, [0, null]);
  };
  test.after(stop);
  for await (const address of createInterface(server.stdout)) return { address, stop };
  throw new Error("`ravel ui` printed no address");
}

/**
 * The test fails if the page throws, logs an error, opens a dialog or asks for anything beyond its own address.
 * @param {TestContext} test
 * @param {string} address
 * @param {string} [awaited] What a page without a run shows once it is drawn.
 * @returns {Promise<Page>}
 */
export async function open(test, address, awaited) {
  browser ??= chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
  const page = await (await browser).newPage({ viewport: { width: 1280, height: 760 } });
  page.setDefaultTimeout(patience);
  /** @type {string[]} */
  const troubles = [];
  page.on("pageerror", (error) => troubles.push(String(error.stack)));
  page.on("dialog", (dialog) => troubles.push(`a dialog: ${dialog.message()}`));
  page.on("console", (line) => line.type() === "error" && !line.text().includes("net::") && troubles.push(line.text()));
  page.on("request", (request) => request.url().startsWith(address) || troubles.push(`asked for ${request.url()}`));
  test.after(async () => {
    await page.close();
    assert.deepEqual(troubles, []);
  });
  await page.goto(address);
  await (awaited ? sees(page, awaited) : sees(page, ".counter", " of "));
  return page;
}

/**
 * @param {TestContext} test
 * @param {string[]} words Those after `ravel check`.
 * @returns {Promise<Page>}
 */
export function openReport(test, ...words) {
  const { status, stderr } = ravel("check", ...words, "--html", "report.html");
  assert.notEqual(status, 2, stderr);
  return open(test, pathToFileURL(join(folder, "report.html")).href);
}

/**
 * @param {TestContext} test
 * @param {string[]} words Those after `ravel ui`.
 * @returns {Promise<Page>}
 */
export async function openStepper(test, ...words) {
  return open(test, (await serve(test, ...words)).address);
}

/**
 * Waits until some element of this kind has this text.
 * @param {Page} page
 * @param {string} selector
 * @param {string | RegExp} [hasText]
 */
export async function sees(page, selector, hasText) {
  await page.locator(selector, { hasText }).first().waitFor({ state: "attached" });
}

/**
 * Presses a key, and waits for the position to which it should lead.
 * @param {Page} page
 * @param {string} key
 * @param {number} position
 */
export async function moveBy(page, key, position) {
  await page.keyboard.press(key);
  await sees(page, ".counter", ` ${position} of `);
}

/**
 * @param {Page} page
 * @returns {Promise<number[]>}
 */
export function highlightedLines(page) {
  return page.locator(".line.current").evaluateAll((lines) => lines.map((line) => Number(line.dataset.line)));
}

/**
 * The markup in the models' strings and comments must be there to read, and must have made no element.
 * @param {Page} page
 */
export async function assertMarkupIsText(page) {
  await sees(page, ".source", `</script><img src=x onerror=`);
  await sees(page, ".diagram", `</script><img src=x onerror=alert(1)><!--`);
  assert.equal(await page.locator("img").count(), 0);
  assert.match(await page.title(), /^markup\./);
}

/**
 * @param {Page} page
 * @param {string} name
 */
export async function photograph(page, name) {
  const pictures = process.env.RAVEL_SCREENSHOTS;
  if (!pictures) return;
  for (const colorScheme of /** @type {const} */ (["dark", "light"])) {
    await page.emulateMedia({ colorScheme });
    await sees(page, colorScheme === "dark" ? "html.dark" : "html:not(.dark)");
    await page.screenshot({ path: join(pictures, `${name}-${colorScheme}.png`) });
  }
}
