// Redraws docs/images by running the examples that the pages show above their pictures.
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { main, root, run, SetupError } from "../build/project.mjs";
import { PICTURES, picturesShown } from "./pages.mjs";

function redraw({ page, name, code }, folder) {
  if (!code) throw new SetupError(`${page} shows ${name}, but none of its examples saves that file.`);
  console.log(`${PICTURES}/${name}, from ${page}`);
  writeFileSync(join(folder, "example.mjs"), code);
  run(process.execPath, ["example.mjs"], { cwd: folder, stdio: ["ignore", "ignore", 2] });
  copyFileSync(join(folder, name), join(root, PICTURES, name));
}

await main(() => {
  const folder = mkdtempSync(join(tmpdir(), "octavo-pictures-"));
  try {
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(root, join(folder, "node_modules/octavo"));
    for (const picture of picturesShown()) redraw(picture, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
