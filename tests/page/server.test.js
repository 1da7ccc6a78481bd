// What the server of `ravel ui` admits.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { test } from "node:test";
import { ravel, serve } from "./harness.js";

/**
 * @param {string} address Of the server.
 * @param {string} path Sent as it is.
 * @param {{headers?: Record<string, string>, body?: string}} [extras]
 * @returns {Promise<number | undefined>}
 */
function statusOf(address, path, { headers, body } = {}) {
  const { hostname, port } = new URL(address);
  const options = { hostname, port, path, headers, method: body === undefined ? "GET" : "POST", agent: false };
  return new Promise((resolve, reject) => {
    request(options, (response) => resolve(response.resume().statusCode))
      .on("error", reject)
      .end(body);
  });
}

test("it listens on loopback alone, on a free port, with a fresh token", async (t) => {
  const [one, other] = [new URL((await serve(t, "race.tb")).address), new URL((await serve(t, "race.tb")).address)];
  assert.match(one.href, /^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/);
  assert.notEqual(one.pathname, other.pathname);
  const port = Number(one.port).toString(16).toUpperCase().padStart(4, "0");
  assert.ok(readFileSync("/proc/net/tcp", "utf8").includes(` 0100007F:${port} 00000000:0000 0A `));
  assert.match(ravel("ui", "race.tb", "--port", one.port).stderr, /cannot listen on/);
});

test("it wants the token, its own Host and its own Origin", async (t) => {
  const { address } = await serve(t, "race.tb");
  const { pathname: root, port } = new URL(address);
  const look = JSON.stringify({ name: "look" });
  assert.equal(await statusOf(address, root), 200);
  assert.equal(await statusOf(address, root, { headers: { Host: `localhost:${port}` } }), 200);
  assert.equal(await statusOf(address, `${root}command`, { body: look }), 200);
  assert.equal(await statusOf(address, "/"), 403);
  assert.equal(await statusOf(address, `/${"0".repeat(32)}/command`, { body: look }), 403);
  assert.equal(await statusOf(address, root, { headers: { Host: `localhost.example:${port}` } }), 403);
  assert.equal(await statusOf(address, `${root}command`, { body: look, headers: { Origin: "http://a.example" } }), 403);
});

test("it serves no file, and outlives what is no command", async (t) => {
  const { address } = await serve(t, "race.tb");
  const root = new URL(address).pathname;
  for (const path of ["race.tb", "../race.tb", "main.js"]) assert.equal(await statusOf(address, root + path), 404);
  const bodies = ["{", "[]", '{"name": "take"}', '{"name": "take", "index": "x"}', "[".repeat(5000) + "]".repeat(5000)];
  for (const body of bodies) assert.equal(await statusOf(address, `${root}command`, { body }), 400);
  assert.equal(await statusOf(address, `${root}command`, { body: '{"name": "goto", "index": -1}' }), 200);
});
