// The pages of the manual, and the pictures that they show.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { filesUnder, root } from "../build/project.mjs";
import { examplesIn, linksIn } from "./markdown.mjs";

export const PICTURES = "docs/images";

export const textOf = (file) => readFileSync(join(root, file), "utf8");

export const manualPages = () => ["README.md", "CHANGELOG.md", ...filesUnder("docs", /\.md$/)];

/** Each picture that a page shows, with the `code` of the example on that page that saves a file of its name. */
export function picturesShown() {
  return manualPages().flatMap((page) => {
    const text = textOf(page);
    return linksIn(text)
      .filter((target) => /\.(svg|png)$/.test(target))
      .map((target) => basename(target))
      .map((name) => ({ page, name, code: examplesIn(text).find((code) => code.includes(`.save("${name}"`)) }));
  });
}
