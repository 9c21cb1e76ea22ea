// Every relative link of the manual leads somewhere, and every picture can be redrawn.

import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "vitest";
import { root } from "../../scripts/build/project.mjs";
import { anchorsIn, linksIn } from "../../scripts/manual/markdown.mjs";
import { manualPages, PICTURES, picturesShown, textOf } from "../../scripts/manual/pages.mjs";

const anchors = new Map();

function resolves(page, target) {
  const [path, anchor] = target.split("#");
  const file = path === "" ? page : join(dirname(page), path);
  if (!existsSync(join(root, file))) return false;
  if (anchor === undefined) return true;
  if (!anchors.has(file)) anchors.set(file, anchorsIn(textOf(file)));
  return anchors.get(file).has(anchor);
}

test("links and anchors are read as GitHub reads them", () => {
  const text = "# Welch's `a.b`\n## [Core](c.md)\n## Core\n```sh\n# no [x](y)\n```\n`[x](y)` [`z`](#z) [w](https://w)";
  assert.deepEqual([...anchorsIn(text)], ["welchs-ab", "core", "core-1"]);
  assert.deepEqual(linksIn(text), ["c.md", "#z"]);
  assert.ok(!resolves("README.md", "docs/absent.md"));
  assert.ok(!resolves("README.md", "docs/arrays.md#absent"));
});

test("every relative link and anchor resolves", () => {
  const deadIn = (page) => linksIn(textOf(page)).filter((target) => !resolves(page, target));
  const dead = manualPages().flatMap((page) => deadIn(page).map((target) => `${page}: ${target}`));
  assert.deepEqual(dead, []);
});

test("the README links to every guide", () => {
  const linked = linksIn(textOf("README.md"));
  const unlisted = manualPages().filter((page) => dirname(page) === "docs" && !linked.includes(page));
  assert.deepEqual(unlisted, []);
});

test("each picture is drawn by an example on the one page that shows it", () => {
  const shown = picturesShown();
  const undrawn = shown.filter(({ code }) => !code);
  assert.deepEqual(undrawn, []);
  assert.deepEqual(shown.map(({ name }) => name).sort(), readdirSync(join(root, PICTURES)).sort());
});
