// Fills dist/charts/ with the parts of ECharts that the plots use, and their one font: 1 MB of the packages' 70.
import { copyFileSync, cpSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "rolldown";
import { contentsOf, root, whenChanged } from "./project.mjs";

const PARTS = "src/plot/render/chart-parts.ts";

const COPIED = {
  "DejaVuSans.ttf": "dejavu-fonts-ttf/ttf/DejaVuSans.ttf",
  "DejaVuSans-LICENSE.txt": "dejavu-fonts-ttf/LICENSE",
  "echarts-LICENSE.txt": "echarts/LICENSE",
  "echarts-NOTICE.txt": "echarts/NOTICE",
  "d3-LICENSE.txt": "echarts/licenses/LICENSE-d3",
  "zrender-LICENSE.txt": "zrender/LICENSE",
};

export async function writeCharts() {
  const folder = join(root, "build/charts");
  const { version } = createRequire(import.meta.url)("echarts/package.json");
  await whenChanged("build/charts.stamp", [version, contentsOf([PARTS, "scripts/build/charts.mjs"])], async () => {
    await build({
      cwd: root,
      input: PARTS,
      transform: { define: { "process.env.NODE_ENV": '"production"' } },
      output: {
        file: join(folder, "echarts.cjs"),
        format: "umd",
        name: "echarts",
        minify: true,
        comments: false,
        postBanner: `/*! Parts of Apache ECharts ${version} (Apache-2.0), with ZRender and parts of d3 (BSD-3-Clause). */`,
      },
    });
    for (const [name, from] of Object.entries(COPIED))
      copyFileSync(join(root, "node_modules", from), join(folder, name));
  });
  cpSync(folder, join(root, "dist/charts"), { recursive: true });
}
