// Runs inside a project that has installed the package: uses it, then checks which libraries the process loaded.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import * as octavo from "octavo";

const near = (actual, expected) => assert.ok(octavo.norm(octavo.minus(actual, expected)) < 1e-10, String(actual));

const A = [
  [4, 1, 0],
  [2, 3, 1],
  [0, 1, 5],
];
near(octavo.ifft(octavo.fft([1, 2, 3])), [1, 2, 3]);
near(octavo.mldivide(A, [5, 6, 6]), [[1], [1], [1]]);
near(octavo.mldivide(octavo.sparse(A), [5, 6, 6]), [[1], [1], [1]]);
near(octavo.sort(octavo.sin([1, 0])), [0, Math.sin(1)]);

const require = createRequire(import.meta.url);
for (const entry of Object.keys(require("octavo/package.json").exports)) {
  assert.ok(Object.keys(require(`octavo${entry.slice(1)}`)).length > 0, entry);
}

const prebuild = realpathSync(`node_modules/octavo/prebuilds/${process.platform}-${process.arch}`);
const mapped = new Set(readFileSync("/proc/self/maps", "utf8").match(/\/.*\.(so[.\d]*|node)$/gm));
const nodesOwn = new Set(JSON.parse(process.argv[2]).map((path) => basename(path)));
const strays = [...mapped].filter((path) => !path.startsWith(prebuild) && !nodesOwn.has(basename(path)));
assert.deepEqual(strays, [], "libraries were loaded from outside the package");

const index = readFileSync(`${prebuild}/licences/INDEX.txt`, "utf8");
assert.doesNotMatch(index, /no notice/);
for (const library of readdirSync(`${prebuild}/lib`)) {
  assert.ok(mapped.has(`${prebuild}/lib/${library}`), `${library} is bundled but not loaded`);
  assert.ok(index.includes(`\n${library.split("-")[0]}.so`), `${library} has no notice`);
}
