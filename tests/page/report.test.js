// `ravel check --html`
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  assertMarkupIsText,
  folder,
  highlightedLines,
  moveBy,
  openReport,
  photograph,
  ravel,
  sees,
} from "./harness.js";
import { languages } from "./languages.js";

/** @typedef {{sources: {file: string, line: number}[]}} ReportedStep */

for (const { name, words, diagram } of languages) {
  test(`${name}: arrow keys move through the trace, with each step's lines highlighted`, async (t) => {
    const report = JSON.parse(ravel("check", ...words, "--threads", "1", "--json").stdout);
    /** @type {ReportedStep[]} */
    const steps = report.checks.find((/** @type {{trace?: object}} */ check) => check.trace).trace.steps;
    const linesOf = (/** @type {number} */ position) => {
      const own = steps[position - 1].sources.filter(({ file }) => file === words[0]);
      return [...new Set(own.map(({ line }) => line))].sort((one, other) => one - other);
    };
    assert.ok(steps.some((_, index) => linesOf(index + 1).length > 0));

    const page = await openReport(t, ...words, "--threads", "1");
    await sees(page, ".chip.violated");
    await sees(page, diagram);
    await assertMarkupIsText(page);
    await photograph(page, `report-${name}`);
    await moveBy(page, "Home", 0);
    assert.deepEqual(await highlightedLines(page), []);
    for (let position = 1; position <= steps.length; ++position) {
      await moveBy(page, "ArrowRight", position);
      assert.deepEqual(await highlightedLines(page), linesOf(position));
    }
    await moveBy(page, "ArrowLeft", steps.length - 1);
    assert.deepEqual(await highlightedLines(page), linesOf(steps.length - 1));
  });
}

test("the state shows what a step changed, and a deadlock who waits", async (t) => {
  const page = await openReport(t, "markup.tb");
  await sees(page, ".notice.bad", "Deadlock");
  await sees(page, ".process.stuck", "rec-msg(never)");
  await moveBy(page, "ArrowLeft", 1);
  assert.match(await page.locator(".binding.changed").innerText(), /^Text = /);
  assert.equal(await page.locator(".process.stuck").count(), 0);
});

test("a note is drawn to its subscriber, and comments, strings and keywords are told apart", async (t) => {
  const text = `process A is rec-msg(go) . snd-note(n("is")) /* is\n is */
    process B is subscribe(n(<str>)) . snd-msg(go) . rec-msg(never) toolbus(A, B)`;
  writeFileSync(join(folder, "note.tb"), text);
  const page = await openReport(t, "note.tb");
  assert.equal(await page.locator(".row:has(.dashed)").getAttribute("data-position"), "3");
  assert.deepEqual(await page.locator(".comment").allTextContents(), ["/* is", " is */"]);
  assert.deepEqual(await page.locator(".string").allTextContents(), ['"is"']);
  assert.deepEqual(await page.locator("[data-line='1'] .keyword").allTextContents(), ["process", "is"]);
});

test("a divider moves by keyboard, and leaves the position alone", async (t) => {
  const page = await openReport(t, "markup.tb");
  const widthOfSource = async () => Number((await page.locator(".source").boundingBox())?.width);
  const before = await widthOfSource();
  await page.getByRole("separator", { name: "Width" }).press("ArrowLeft");
  assert.ok((await widthOfSource()) > before);
  await sees(page, ".counter", "Step 2 of 2");
});

test("esterel: a causal loop is explained, and its signal is drawn as undecided", async (t) => {
  writeFileSync(join(folder, "loop.strl"), "module M: output O;\npresent O else\nemit O end\nend module\n");
  const page = await openReport(t, "loop.strl");
  await sees(page, ".notice.bad", "causal loop");
  await sees(page, "[data-line='3'] .mark.fault", "emit O");
  await sees(page, ".waveform .failed .marks", "?");
});

test("a lasso's cycle is marked, and forward goes round it", async (t) => {
  const { trace } = JSON.parse(ravel("check", "lasso.tb", "--checks", "none", "--json").stdout).checks[0];
  const page = await openReport(t, "lasso.tb", "--checks", "none");
  assert.equal(await page.locator(".row.cycle").count(), trace.steps.length - trace.loop);
  await photograph(page, "report-lasso");
  await moveBy(page, "ArrowRight", trace.loop + 1);
});

test("each check with a trace can be shown, by keyboard", async (t) => {
  const page = await openReport(t, "forks.tb", "--keep-going", "-p", "eats: reachable {msg(drop, 2)}");
  await photograph(page, "report-forks");
  await page.getByRole("button", { name: /eats/ }).press("Enter");
  await sees(page, ".sentence", "msg(drop, 2)");
});

test("without a trace the page still gives the verdicts and their limits", async (t) => {
  const page = await openReport(t, "counter.tb", "--max-states", "50");
  await sees(page, ".chip.inconclusive", "deadlock");
  assert.ok(await page.getByText("--max-states").first().isVisible());
  await photograph(page, "report-inconclusive");
});

test("of a trace of 10,000 steps only what is visible is drawn", async (t) => {
  writeFileSync(join(folder, "counter.props"), "small: always not (Counter.N = 9999)\n");
  const page = await openReport(t, "counter.tb");
  await sees(page, ".row.current[data-position='10000']");
  await moveBy(page, "PageUp", 9980);
  await sees(page, ".binding.changed", "9979");
  assert.ok((await page.locator("*").count()) < 1000);
});

test("a step that fails shows its error, though the run goes on behind it", async (t) => {
  const source = `val t = CML.spawn (fn () => raise Fail "lost")  val _ = (CML.sync (CML.joinEvt t); print "b")`;
  writeFileSync(join(folder, "dies.sml"), source);
  const page = await openReport(t, "dies.sml", "--checks", "none", "-p", 'mute: always not {print("b")}');
  await moveBy(page, "Home", 0);
  assert.equal(await page.locator(".notice.bad").count(), 0);
  await moveBy(page, "ArrowRight", 1);
  await moveBy(page, "ArrowRight", 2);
  assert.match(await page.locator(".notice.bad").first().innerText(), /uncaught exception/);
  await moveBy(page, "ArrowRight", 3);
  assert.equal(await page.locator(".notice.bad").count(), 0);
});
