// `ravel scan --html`: the list of programs, and the way to each trace and back.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { folder, highlightedLines, open, photograph, ravel, sees } from "./harness.js";

const scripts = {
  "a <img src=x onerror=alert(1)>.tb": "process A is tau\ntoolbus(A)\n",
  "broken.tb": "process is\n",
  "library.tb": "process L is tau\n",
  "two.tb": "process A is tau . snd-msg(north) + tau\nprocess B is tau . snd-msg(south) + tau\ntoolbus(A, B)\n",
};
mkdirSync(join(folder, "scanned"));
for (const [name, text] of Object.entries(scripts)) writeFileSync(join(folder, "scanned", name), text);

/** @param {import("node:test").TestContext} context */
function openScan(context) {
  assert.equal(ravel("scan", "scanned", "--html", "scan.html").status, 1);
  return open(context, pathToFileURL(join(folder, "scan.html")).href, ".program");
}

test("the worst programs come first, and a verdict shows only its own", async (context) => {
  const page = await openScan(context);
  const verdicts = () => page.locator(".program .chip").allTextContents();
  assert.deepEqual(await verdicts(), ["✕violated", "!refused", "✓holds", "–skipped"]);
  await sees(page, ".program", "a <img src=x onerror=alert(1)>.tb");
  assert.equal(await page.locator("img").count(), 0);
  await photograph(page, "scan");
  await page.getByRole("button", { name: "refused" }).click();
  assert.deepEqual(await verdicts(), ["!refused"]);
  await sees(page, ".program li", "scanned/broken.tb:1:9: error:");
});

test("each finding leads to its own trace, and back", async (context) => {
  const page = await openScan(context);
  for (const line of [1, 2]) {
    await page.getByRole("link", { name: `two.tb:${line}:` }).click();
    await sees(page, '.chip[aria-pressed="true"]', `hang at line ${line}`);
    assert.notDeepEqual(await highlightedLines(page), []);
    await page.getByRole("link", { name: "All programs" }).click();
    await sees(page, ".program");
  }
});
