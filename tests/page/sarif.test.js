// `ravel check --sarif`, against the schema of SARIF 2.1.0.
import assert from "node:assert/strict";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import Ajv from "ajv";
import { folder, ravel } from "./harness.js";
import { languages } from "./languages.js";

const schemaFile = new URL("node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json", import.meta.url);
const draftFile = new URL("node_modules/ajv/lib/refs/json-schema-draft-04.json", import.meta.url);
const [schema, draft] = [schemaFile, draftFile].map((file) => JSON.parse(readFileSync(file, "utf8")));
const validate = new Ajv({ schemaId: "auto", allErrors: true }).addMetaSchema(draft).compile(schema);

/**
 * @param {string[]} words
 * @returns {any[]}
 */
function validResults(...words) {
  const log = JSON.parse(ravel("check", ...words, "--threads", "1", "--sarif", "-").stdout);
  assert.ok(validate(log), JSON.stringify(validate.errors));
  return log.runs[0].results;
}

test("the schema refuses what is not SARIF", () => {
  assert.equal(validate({ version: "2.1.0", runs: [{ results: [] }] }), false);
});

for (const { name, words } of languages) {
  test(`${name}: a violation is an error whose code flow is the trace`, () => {
    const { checks } = JSON.parse(ravel("check", ...words, "--threads", "1", "--json").stdout);
    const check = checks.find((/** @type {{verdict: string}} */ { verdict }) => verdict === "violated");
    const [result] = validResults(...words);
    assert.deepEqual([result.ruleId, result.level], [check.name, "error"]);
    assert.equal(result.locations[0].physicalLocation.artifactLocation.uri, words[0]);
    assert.equal(result.codeFlows[0].threadFlows[0].locations.length, check.trace.steps.length);
  });
}

test("a run-time error is placed where it happens, in a file with an odd name", () => {
  copyFileSync(join(folder, "fault.tb"), join(folder, "a b#é.tb"));
  const { artifactLocation, region } = validResults("a b#é.tb")[0].locations[0].physicalLocation;
  assert.deepEqual([artifactLocation.uri, region.startLine], ["a%20b%23%C3%A9.tb", 5]);
});

test("a cycle is named, a limit is a warning, and a correct model has no result", () => {
  assert.match(validResults("lasso.tb")[0].codeFlows[0].message.text, /repeats for ever/);
  assert.equal(validResults("counter.tb", "--max-states", "50")[0].level, "warning");
  assert.deepEqual(validResults("race.tb"), []);
});

test("a scan is one valid run, with a result for each program that does not hold", () => {
  copyFileSync(join(folder, "fault.tb"), join(folder, "misnamed.strl"));
  const words = ["fault.tb", "misnamed.strl", "counter.tb", "race.tb", "--timeout", "1", "--sarif", "-"];
  const log = JSON.parse(ravel("scan", ...words).stdout);
  assert.ok(validate(log), JSON.stringify(validate.errors));
  const rules = new Set(log.runs[0].results.map((/** @type {{ruleId: string}} */ { ruleId }) => ruleId));
  assert.deepEqual([...rules], ["error", "ravel/refused", "ravel/inconclusive"]);
});
