// Bundles the script that zooms a figure in a browser, for toHtml to put in its page.
import { join } from "node:path";
import { build } from "rolldown";
import { root } from "./project.mjs";

export const writePageScript = (dist) =>
  build({
    cwd: root,
    input: "src/plot/page/main.ts",
    // The page calls nothing that allocates through the addon, so that import is shaken out.
    external: /\/storage\.js$/,
    treeshake: { moduleSideEffects: false },
    output: { file: join(dist, "charts/page.js"), format: "iife", minify: true, comments: false },
  });
