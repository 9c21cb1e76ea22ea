// Each copy of the addon has its own libraries, and shows them to nobody.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fftw } from "octavo";
import { test } from "vitest";
import { root } from "../../scripts/build/project.mjs";
import { inFreshProcess } from "../support/processes.js";
import { scratchFolder } from "../support/scratch.mjs";

const addon = createRequire(import.meta.url)("node-gyp-build").path(root);
const path = scratchFolder();

test("the addon exports Node-API's entry points alone", () => {
  const exported = execFileSync("nm", ["--dynamic", "--defined-only", "--format=just-symbols", addon]);
  assert.deepEqual(String(exported).trim().split("\n"), [
    "napi_register_module_v1",
    "node_api_module_get_api_version_v1",
  ]);
});

test("two installed copies solve eigenproblems and factor at once", async () => {
  for (const part of ["package.json", "dist"]) cpSync(join(root, part), path(`copy/${part}`), { recursive: true });
  cpSync(addon, path("copy/build/Release/octavo.node"));
  cpSync(join(dirname(addon), "lib"), path("copy/build/Release/lib"), { recursive: true, dereference: true });
  symlinkSync(join(root, "node_modules"), path("copy/node_modules"));
  const { worst, copiesOfSuperLu } = await inFreshProcess(
    async (folders) => {
      const o = require("octavo");
      const n = 300;
      const T = o.spdiags(o.times(o.ones(n, 1), [-1, 2, -1]), [-1, 0, 1], n, n);
      const largest = 2 + 2 * Math.cos(Math.PI / (n + 1));
      const errorsIn = async (folder) => {
        const { eigs } = require(`${folder}/dist/async.js`);
        const A = require(`${folder}/dist/index.js`).sparse({ ...T });
        const algae = require(`${folder}/dist/algae.js`);
        const errors = [];
        for (let k = 0; k < 8; k++) {
          errors.push(Math.abs(Math.max(...(await eigs(A, 3, "la"))) - largest));
          errors.push(Math.abs(algae.evaluate("solve(sparse([4,1;2,3]); 5,5)[1]") - 1));
        }
        return errors;
      };
      const errors = await Promise.all(folders.map(errorsIn));
      const maps = require("node:fs").readFileSync("/proc/self/maps", "utf8");
      return { worst: Math.max(...errors.flat()), copiesOfSuperLu: new Set(maps.match(/\S*libsuperlu\S*/g)).size };
    },
    { args: [[root, path("copy")]] },
  );
  assert.ok(worst !== null && worst < 1e-12, `${worst}`);
  assert.equal(copiesOfSuperLu, 2);
});

test("libraries that the process already has are neither used nor changed", async () => {
  const names = [
    "dgemm_",
    "dgemv_",
    "dtrsv_",
    "cblas_dgemm",
    "dgstrf",
    "sp_ienv",
    "erfcx",
    "fftw_execute_dft_r2c",
    "dsaupd_",
  ];
  writeFileSync(path("other.cc"), names.map((name) => `extern "C" void ${name}() { __builtin_trap(); }`).join("\n"));
  execFileSync("c++", ["-shared", "-fPIC", "-o", path("other.so"), path("other.cc")]);
  const results = await inFreshProcess(
    async () => {
      const o = require("octavo");
      const solved = require("octavo/algae").evaluate("solve(sparse([4,1;2,3]); 5,5)[1]");
      return [o.mtimes(o.ones(99), o.ones(99)).get(1), o.erfcx(0), o.real(o.fft([1, 2, 3])).get(1), solved];
    },
    { env: { LD_PRELOAD: path("other.so") } },
  );
  assert.deepEqual(results, [99, 1, 6, 1]);
});

// FFTW accepts wisdom only where it has the same codelets, which depend on the processor.
test.runIf(/\bavx\b/.test(readFileSync("/proc/cpuinfo", "utf8")))("wisdom that release 0.1.0 saved is imported", () => {
  const saved = JSON.parse(readFileSync(new URL("wisdom-0.1.0.json", import.meta.url), "utf8"));
  for (const [kind, wisdom] of Object.entries(saved)) {
    fftw(kind, wisdom);
    assert.deepEqual(fftw(kind).split("\n").sort(), wisdom.split("\n").sort());
  }
});
