// Builds the manual as a static site in site/dist. With --serve, then serves it too.
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { contentsOf, main, root, run, whenChanged } from "../build/project.mjs";
import { linksIn, withLinks } from "./markdown.mjs";
import { manualPages, PICTURES, textOf } from "./pages.mjs";

const SITE = join(root, "site");
const STAGE = join(SITE, "pages");

const isPicture = (file) => /\.(svg|png)$/.test(file);

/** A README is its folder's index, and a source file or the licence gets a page that lists it. */
function pageFor(file) {
  if (file === "" || isPicture(file)) return file;
  if (file.endsWith(".md")) return file.replace(/README\.md$/, "index.md");
  return join(dirname(file), `${basename(file).replaceAll(".", "-")}.md`);
}

const listingOf = (file) => `# ${file}\n\n\`\`\`\`${extname(file).slice(1)}\n${textOf(file)}\`\`\`\`\n`;

/** Copies the manual, and every file that it links to, into the generator's folder. */
function stage() {
  rmSync(STAGE, { recursive: true, force: true });
  cpSync(join(root, PICTURES), join(STAGE, PICTURES), { recursive: true });
  const files = new Set(manualPages());
  for (const file of files) {
    const text = file.endsWith(".md") ? textOf(file) : listingOf(file);
    const staged = join(STAGE, pageFor(file));
    mkdirSync(dirname(staged), { recursive: true });
    writeFileSync(
      staged,
      withLinks(text, (target) => target.replace(/^[^#]*/, pageFor)),
    );
    for (const [path] of linksIn(text).map((target) => target.split("#"))) {
      if (path !== "" && !isPicture(path)) files.add(join(dirname(file), path));
    }
  }
}

const vitepress = (...args) => run(join(SITE, "node_modules/.bin/vitepress"), args, { cwd: SITE });

await main(async () => {
  await whenChanged("site/node_modules/.installed", contentsOf(["site/package-lock.json"]), () =>
    run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], { cwd: SITE }),
  );
  stage();
  vitepress("build");
  if (process.argv.includes("--serve")) vitepress("preview");
  else console.log("The site is in site/dist. To read it, run: npm run docs:site -- --serve");
});
