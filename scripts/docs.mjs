// Writes docs/reference/ from the doc comments. With --check, only fails if it is stale.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { main, root, SetupError } from "./build/project.mjs";
import { AREAS, ENTRY_POINTS, extractTopics } from "./build/reference.mjs";

const FOLDER = join(root, "docs/reference");
const NOTICE = "<!-- Generated from the doc comments in src/ by `npm run docs`. -->";

const INTRODUCTION = `Every public function, form and class. \`octavo help NAME\` prints the same text.
\`octavo/async\` has each function of \`octavo\` too, returning a promise.

Each entry starts with the ways to call it, where \`[n]\` is an optional argument and \`options...\` stands for any number.
In an example, what follows \`// =>\` is the result, to the digits shown. A flat list there may be a row or a column.

| Type | Stands for |
| --- | --- |
| \`ArrayInput\` | A number, a boolean, \`{ re, im }\`, a list, a list of rows, a typed array or an \`NDArray\` |
| \`RealInput\` | The same without complex values |
| \`MatrixInput\` | An \`ArrayInput\` or a \`SparseMatrix\` |
| \`Optional<T>\` | A \`T\`, or \`[]\`, \`null\` or \`undefined\` for the default |
| \`FloatResult<X>\`, \`RealResult<X>\` and the like | An \`NDArray\` whose dtype follows from the arguments' |`;

const fileOf = (area) => `${area.toLowerCase().replaceAll(" ", "-")}.md`;
const packageOf = (entry) => (entry === "octavo" ? entry : `octavo/${entry}`);
const withMembers = (topic) => [topic, ...topic.members.flatMap(withMembers)];
const code = (language, blocks) => (blocks.length > 0 ? `\`\`\`${language}\n${blocks.join("\n")}\n\`\`\`` : "");
const paragraphs = (parts) => parts.filter((part) => part !== "").join("\n\n");

/** Keeps the stars, brackets and backslashes of formulas from being read as markup. */
const prose = (text) =>
  text.replace(/`[^`]*`|^ {4}.*|[*\\]|<(?=\w)|\](?=\()|\b_/gm, (match) => (match.length > 1 ? match : `\\${match}`));

/** A call by names alone, as `octavo help` shows it. */
const callText = (name, { inputs, outputs }) =>
  `${outputs.length > 0 ? `[${outputs.join(", ")}] = ` : ""}${name}(${inputs.join(", ")})`;

function headsOf({ name, usage, calls, signatures }) {
  if (usage.length > 0) return usage;
  return calls.length > 0 ? calls.map((call) => callText(name, call)) : signatures;
}

/** The full signatures are long, so they stay folded away until a reader asks for them. */
const folded = (signatures) =>
  paragraphs(["<details><summary>TypeScript signatures</summary>", code("ts", signatures), "</details>"]);

/** @param linkTo Gives the link to another topic by its name. */
function topicSection(topic, linkTo, heading = "##") {
  const { name, signatures, calls, description, parameters, outcomes, examples, related, members } = topic;
  return paragraphs([
    `${heading} ${prose(name)}`,
    code("ts", headsOf(topic)),
    prose(description),
    parameters.map(([parameter, text]) => `- \`${parameter}\`: ${prose(text).replaceAll("\n", "\n  ")}`).join("\n"),
    ...outcomes.map(([title, text]) => `**${title}:** ${prose(text)}`),
    code("js", examples),
    related.length > 0 ? `See also ${related.map(linkTo).join(", ")}.` : "",
    calls.length > 0 ? folded(signatures) : "",
    ...members.map((member) => topicSection(member, linkTo, "###")),
  ]);
}

const links = (topics, file = "") =>
  topics.map(({ name }) => `[\`${name}\`](${file}#${name.toLowerCase()})`).join("\n");

/** A name stands for a topic of the same entry point, or else of any. */
function linkAmong(all, entry, name) {
  const named = all.filter((topic) => withMembers(topic).some((member) => member.name === name));
  const target = named.find((topic) => topic.entry === entry) ?? named[0];
  if (!target) throw new SetupError(`A doc comment refers to ${name}, which is not exported.`);
  return `[\`${name}\`](${fileOf(target.area)}#${name.toLowerCase().replaceAll(".", "")})`;
}

function areaPage({ area, entry, topics }, all) {
  const types = [...new Set(topics.flatMap(withMembers).flatMap((topic) => topic.types))];
  return [
    `# ${area}`,
    `Import these from \`${packageOf(entry)}\`.`,
    links(topics),
    ...topics.map((topic) => topicSection(topic, (name) => linkAmong(all, entry, name))),
    ...(types.length > 0 ? ["## Types", code("ts", [types.join("\n\n")])] : []),
  ];
}

function indexPage(areas) {
  const sections = areas.flatMap(({ area, topics }) => [`## [${area}](${fileOf(area)})`, links(topics, fileOf(area))]);
  return ["# Reference", INTRODUCTION, ...sections];
}

/** The text of each file, by name. A class that two entry points export is listed under the first. */
function pages() {
  const all = Object.keys(ENTRY_POINTS).flatMap((entry) => extractTopics(entry).map((topic) => ({ ...topic, entry })));
  const areas = [...new Set(Object.values(AREAS))].flatMap((area) => {
    const own = all.filter((topic) => topic.area === area);
    const topics = own.filter(({ name }, k) => own.findIndex((other) => other.name === name) === k);
    return topics.length > 0 ? [{ area, topics, entry: topics.at(-1).entry }] : [];
  });
  const parts = [["README.md", indexPage(areas)], ...areas.map((each) => [fileOf(each.area), areaPage(each, all)])];
  return new Map(parts.map(([file, page]) => [file, `${paragraphs([NOTICE, ...page])}\n`]));
}

await main(() => {
  const wanted = pages();
  const present = existsSync(FOLDER) ? readdirSync(FOLDER) : [];
  const stale = [...new Set([...wanted.keys(), ...present])].filter(
    (file) => !present.includes(file) || readFileSync(join(FOLDER, file), "utf8") !== wanted.get(file),
  );
  if (process.argv.includes("--check")) {
    if (stale.length > 0) throw new SetupError(`docs/reference is stale (${stale.join(", ")}). Run \`npm run docs\`.`);
    return;
  }
  mkdirSync(FOLDER, { recursive: true });
  for (const file of stale) {
    if (wanted.has(file)) writeFileSync(join(FOLDER, file), wanted.get(file));
    else rmSync(join(FOLDER, file));
  }
});
