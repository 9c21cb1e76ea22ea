// Installs the package as users do, from a tarball and from git, in a folder outside the checkout.
// The git install takes the last commit, and builds it from nothing.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { main, outputOf, root, run, tool } from "../build/project.mjs";
import { checkSetups } from "./setups.mjs";

const scratch = mkdtempSync(join(tmpdir(), "octavo-package-"));

// With no PATH, no compiler or other program can come to the package's aid.
const bare = { PATH: "" };

const LIST_MAPPED = `console.log(JSON.stringify(fs.readFileSync("/proc/self/maps", "utf8").match(/\\/.*\\.so[.\\d]*$/gm)))`;

function installAndUse(name, installArguments) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ name: "user", private: true, type: "module" }));
  run("npm", ["install", "--no-audit", "--no-fund", ...installArguments], { cwd });
  copyFileSync(join(root, "scripts/package/probe.mjs"), join(cwd, "probe.mjs"));
  run(process.execPath, ["probe.mjs", outputOf(process.execPath, ["-e", LIST_MAPPED], { env: bare })], {
    cwd,
    env: bare,
  });
  assert.match(outputOf(join(cwd, "node_modules/.bin/octavo"), ["info"], { cwd }) ?? "", /openblas/i);
  console.log(`The package works when installed from ${name}`);
  return cwd;
}

const TYPED_USE = `
import { butter, filter } from "octavo";
import { svd } from "octavo/async";
import { readCsv } from "octavo/io";
import { line } from "octavo/plot";
import * as algae from "octavo/algae";
import * as stream from "octavo/stream";

const y: Float64Array = filter(...butter(2, 0.5), [1, 2, 3]).data;
export const uses = [svd([[1]]).then((s) => s.get(1)), readCsv("a.csv"), line(y), algae.sqrt(4), stream];
`;

/** The declarations must hold by themselves in strict projects of both kinds. */
function checkTypes(cwd) {
  const files = ["use.mts", "use.cts"];
  writeFileSync(join(cwd, "use.cts"), `${TYPED_USE}export const required = line(y);\n`);
  const shared = 'import { required } from "./use.cjs";\nexport const same: ReturnType<typeof line> = required;\n';
  writeFileSync(join(cwd, "use.mts"), TYPED_USE + shared);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    // Unlike nodenext, it does not let CommonJS require an ES module.
    module: "node16",
    types: ["node"],
    typeRoots: [join(root, "node_modules/@types")],
  };
  writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  run(tool("tsc"), ["--project", cwd]);
  console.log("The declarations hold in an ES module and in CommonJS");
}

const MOST_MEGABYTES = 90;

function checkSize(cwd) {
  const megabytes = Number.parseInt(
    outputOf("du", ["--summarize", "--block-size=1000000", "node_modules"], { cwd }),
    10,
  );
  assert.ok(megabytes <= MOST_MEGABYTES, `an install takes ${megabytes} MB`);
  console.log(`An install takes ${megabytes} MB`);
}

function checkMissingBinary(cwd) {
  rmSync(join(cwd, "node_modules/octavo/prebuilds"), { recursive: true });
  const program = `try { require("octavo").fft([1, 2]) } catch ({ code, message }) { console.log(code, message) }`;
  const { stdout } = spawnSync(process.execPath, ["-e", program], { cwd, encoding: "utf8" });
  assert.match(stdout, /^ERR_OCTAVO_NATIVE fft: .* linux-\w+\. .*Reinstall/);
  console.log("A missing binary is reported with its cure");
}

await main(async () => {
  try {
    run("npm", ["pack", "--loglevel=warn", "--pack-destination", scratch]);
    const tarball = join(scratch, readdirSync(scratch)[0]);
    run(tool("publint"), ["run", "--strict", tarball]);
    const project = installAndUse("tarball", ["--ignore-scripts", tarball]);
    checkTypes(project);
    checkSize(project);
    await checkSetups(tarball, project, ["native"]);
    checkMissingBinary(project);
    if (!process.argv.includes("--tarball-only")) {
      installAndUse("git", [
        `git+${pathToFileURL(root).href.replace(/\/$/, "")}#${outputOf("git", ["rev-parse", "HEAD"])}`,
      ]);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
});
