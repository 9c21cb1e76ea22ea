// Reads the links, headings and examples of the manual's Markdown, as GitHub does.

const FENCED = /^```.*?^```/gms;
const CODE_OR_LINK = /^```.*?^```|`[^`\n]*`|(?<!\\)\]\(([^)\s]+)\)/gms;

/** The anchor of a heading. */
export const slugOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

/** The anchors of a page. A repeated one is numbered from its second use. */
export function anchorsIn(text) {
  const anchors = new Set();
  for (const [, heading] of text.replace(FENCED, "").matchAll(/^#+ (.*)/gm)) {
    const slug = slugOf(heading.replace(/\]\([^)]*\)/g, ""));
    let anchor = slug;
    for (let k = 1; anchors.has(anchor); k++) anchor = `${slug}-${k}`;
    anchors.add(anchor);
  }
  return anchors;
}

const isRelative = (target) => target !== undefined && !/^[a-z]+:/.test(target);

/** The targets of a page's relative links and pictures. */
export const linksIn = (text) => [...text.matchAll(CODE_OR_LINK)].map(([, target]) => target).filter(isRelative);

/** The page with each of those targets replaced by what `change` gives for it. */
export const withLinks = (text, change) =>
  text.replace(CODE_OR_LINK, (match, target) => (isRelative(target) ? `](${change(target)})` : match));

/** The code of each `js` block. */
export const examplesIn = (text) => [...text.matchAll(/^```js\n(.*?)^```/gms)].map(([, code]) => code);
