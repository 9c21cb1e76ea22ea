// Sets up and builds everything, skipping what is up to date.
// Usage: node scripts/build.mjs [addon] [bundle] [types]    (all three by default)
import { buildAddon } from "./build/addon.mjs";
import { ensureLibraries } from "./build/libraries.mjs";
import { contentsOf, filesUnder, main, run, tool, whenChanged } from "./build/project.mjs";

const wanted = (step) => process.argv.length === 2 || process.argv.includes(step);

await main(async () => {
  await whenChanged("node_modules/.octavo-installed", contentsOf(["package-lock.json"]), () =>
    run("npm", [
      "install",
      "--include=dev",
      "--ignore-scripts",
      "--no-save",
      "--no-dry-run",
      "--no-global",
      "--no-audit",
      "--no-fund",
    ]),
  );
  if (wanted("addon")) {
    ensureLibraries();
    await buildAddon();
  }
  const sources = contentsOf([
    ...filesUnder("src", /\.ts$/),
    ...filesUnder("scripts/build", /\.mjs$/),
    "tsconfig.json",
  ]);
  if (wanted("bundle")) {
    await whenChanged("dist/.bundled", [sources, process.env.OCTAVO_SOURCE_MAPS], async () =>
      (await import("./build/bundle.mjs")).bundle(),
    );
  }
  if (wanted("types")) {
    await whenChanged("dist/.typed", sources, async () => {
      run(tool("tsc"), []);
      (await import("./build/constructors.mjs")).protectConstructors();
      (await import("./build/async-types.mjs")).writeAsyncTypes();
    });
  }
});
