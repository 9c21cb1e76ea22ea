// The settings of the site. scripts/manual/site.mjs copies the Markdown into pages/ before the build.
import { readFileSync } from "node:fs";
import { defineConfig } from "vitepress";
import { slugOf } from "../../scripts/manual/markdown.mjs";

const textOf = (page) => readFileSync(new URL(`../pages/${page}`, import.meta.url), "utf8");

const itemsIn = (text, folder) =>
  [...text.matchAll(/\[([^\]]+)\]\(([^)#]+)\.md\)/g)].map(([, title, page]) => ({
    text: title,
    link: folder + page.replace(/index$/, ""),
  }));

// The sidebar follows the README's table of pages and the headings of the reference's index.
const [table] = /^\| Page \|.*?\n\n/ms.exec(textOf("index.md"));
const areas = textOf("docs/reference/index.md").match(/^## .*/gm);

// The examples are written for 120 columns, which the theme would cut off.
const WIDE_CODE = `
  #app .content-container { max-width: 960px; }
  #app .vp-doc pre code { white-space: pre-wrap; }`;

/** Braces in code are text, not Vue's templates. */
function keepBraces(markdown) {
  const render = markdown.renderer.rules.code_inline;
  markdown.renderer.rules.code_inline = (...args) => render(...args).replace("<code", "<code v-pre");
}

export default defineConfig({
  title: "Octavo",
  description: "Numerical computing for Node.js",
  base: process.env.OCTAVO_SITE_BASE ?? "/",
  srcDir: "pages",
  outDir: "dist",
  head: [
    ["link", { rel: "icon", href: "data:," }],
    ["style", {}, WIDE_CODE],
  ],
  markdown: { anchor: { slugify: slugOf }, attrs: { disable: true }, languageAlias: { mjs: "js" }, config: keepBraces },
  // The search index is one large file, which loads only when a reader searches.
  vite: { build: { chunkSizeWarningLimit: 4000 } },
  themeConfig: {
    nav: [
      { text: "Getting started", link: "/docs/getting-started" },
      { text: "Reference", link: "/docs/reference/" },
    ],
    sidebar: [
      { text: "Manual", items: itemsIn(table, "/") },
      { text: "Reference", collapsed: true, items: itemsIn(areas.join("\n"), "/docs/reference/") },
    ],
    search: { provider: "local" },
  },
});
