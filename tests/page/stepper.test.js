// `ravel ui`
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import {
  assertMarkupIsText,
  folder,
  highlightedLines,
  moveBy,
  open,
  openStepper,
  photograph,
  ravel,
  sees,
  serve,
} from "./harness.js";
import { languages } from "./languages.js";

for (const { name, words, diagram } of languages) {
  test(`${name}: a step, a step back, and a check from there`, async (t) => {
    const page = await openStepper(t, ...words);
    const start = await page.locator(".state").innerText();
    await moveBy(page, name === "esterel" ? "n" : "1", 1);
    assert.notEqual(await page.locator(".state").innerText(), start);
    await moveBy(page, "ArrowLeft", 0);
    assert.equal(await page.locator(".state").innerText(), start);
    assert.deepEqual(await highlightedLines(page), []);

    await moveBy(page, "ArrowRight", 1);
    await page.keyboard.press("c");
    await sees(page, ".chip.violated");
    await sees(page, ".verdicts", "Checked after step 1");
    await sees(page, diagram);
    await assertMarkupIsText(page);
    await photograph(page, `stepper-${name}`);
  });

  test(`${name}: a random run stops at a breakpoint, whose line is highlighted`, async (t) => {
    const line = { toolbus: 4, cml: 12, esterel: 14, manifold: 13 }[name];
    const page = await openStepper(t, ...words);
    await page.locator(`.line[data-line='${line}'] .margin`).click();
    await sees(page, ".margin.stop");
    await page.getByRole("button", { name: "Run", exact: true }).click();
    await sees(page, ".notice", "Stopped at a breakpoint");
    assert.ok((await highlightedLines(page)).includes(Number(line)));
  });
}

test("another choice replaces the steps ahead, and the saved run replays", async (t) => {
  const page = await openStepper(t, "race.tb");
  await moveBy(page, "1", 1);
  await moveBy(page, "1", 2);
  await moveBy(page, "Home", 0);
  await page.locator(".choice", { hasText: 'print("b")' }).click();
  await sees(page, ".counter", "Step 1 of 1");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Save trace").click()]);
  await download.saveAs(join(folder, "saved.json"));
  const { trace } = JSON.parse(ravel("replay", "race.tb", "--trace", "saved.json", "--json").stdout);
  assert.deepEqual(trace.steps[0].events, ['print("b")']);
});

test("a saved trace lies ahead, and can be followed up to a breakpoint set by keyboard", async (t) => {
  ravel("check", "markup.tb", "--trace-out", "ahead.json");
  const page = await openStepper(t, "markup.tb", "--trace", "ahead.json");
  await sees(page, ".counter", "Step 0 of 2");
  await page.keyboard.type("b3\n");
  await sees(page, "[data-line='3'] .stop");
  await moveBy(page, "g", 1);
  await sees(page, ".notice", "Stopped at a breakpoint");
});

test("an endless run can be paused, and an endless check stopped", async (t) => {
  const page = await openStepper(t, "counter.tb");
  await page.keyboard.press("p");
  await sees(page, ".row[data-position='3']");
  await page.getByRole("button", { name: "Pause" }).click();
  await sees(page, "button.run", "Run");
  await page.keyboard.press("c");
  await page.getByRole("button", { name: "Stop checking" }).click();
  await sees(page, ".chip.inconclusive");
  await moveBy(page, "Home", 0);
});

test("esterel: input boxes, outputs, and the front of an instant", async (t) => {
  const page = await openStepper(t, "markup.strl");
  await moveBy(page, "n", 1);
  await page.getByLabel("A", { exact: true }).check();
  await page.getByLabel("Value of N").fill("41");
  await page.getByRole("button", { name: "Next instant" }).click();
  await sees(page, ".lamp.lit", "Sum(42)");

  await page.getByLabel("N", { exact: true }).uncheck();
  await page.getByLabel("B", { exact: true }).check();
  await page.keyboard.press("e");
  await sees(page, "[data-line='8'] .mark.ready");
  await sees(page, "[data-line='13'] .mark.blocked", "Both");
  await sees(page, ".lamp.unknown", "Done");
  await page.locator(".ready-list button", { hasText: "every N" }).click();
  await sees(page, "[data-line='11'] .mark.suspended");
  await photograph(page, "stepper-front");
  await page.keyboard.type("eeee");
  await sees(page, "[data-line='11'] .mark.guard", "N");
  await sees(page, ".lamp.lit", "Done");
  await moveBy(page, "e", 3);
});

test("esterel: a value of the wrong type is explained, and takes no instant", async (t) => {
  const page = await openStepper(t, "markup.strl");
  await page.getByLabel("Value of N").fill("<b>many</b>");
  await page.getByRole("button", { name: "Next instant" }).click();
  await sees(page, ".notice", /integer.*<b>many<\/b>/);
  await sees(page, ".counter", "Instant 0 of 0");
});

test("a reloaded page finds its session, and says when the server has gone", async (t) => {
  const { address, stop } = await serve(t, "race.tb");
  const page = await open(t, address);
  await moveBy(page, "2", 1);
  await page.reload();
  await sees(page, ".sentence", 'print("b")');
  await stop();
  await page.keyboard.press("1");
  await sees(page, ".notice.bad", "connection");
});
