// The signatures and doc comments of the public interface, which the build extracts into dist/reference/.
import { readFileSync } from "node:fs";

export type EntryPoint = "octavo" | "io" | "plot" | "stream" | "async" | "algae";

/** One way to call a function, by names alone. */
export interface Call {
  /** Such as "A", "[B]" if optional, or "options..." for any number. */
  inputs: string[];
  /** Empty unless the result is a tuple. */
  outputs: string[];
}

export interface Topic {
  /** Such as "eig", "eig.all" or "NDArray.get". */
  name: string;
  /** The title of its page in the reference. */
  area: string;
  signatures: string[];
  calls: Call[];
  /** The source of the types that the signatures mention. */
  types: string[];
  description: string;
  parameters: [name: string, text: string][];
  examples: string[];
  /** A function's forms, or a class's members. */
  members: Topic[];
}

const loaded = new Map<EntryPoint, ReadonlyMap<string, Topic>>();

/** The functions and classes that an entry point exports, by name. */
export function topicsOf(entry: EntryPoint): ReadonlyMap<string, Topic> {
  let topics = loaded.get(entry);
  if (!topics) {
    const list: Topic[] = JSON.parse(readFileSync(new URL(`reference/${entry}.json`, import.meta.url), "utf8"));
    topics = new Map(list.map((topic) => [topic.name, topic]));
    loaded.set(entry, topics);
  }
  return topics;
}

export const withMembers = (topic: Topic): Topic[] => [topic, ...topic.members.flatMap(withMembers)];

export const callText = (name: string, { inputs, outputs }: Call): string =>
  `${outputs.length > 0 ? `[${outputs.join(", ")}] = ` : ""}${name}(${inputs.join(", ")})`;

/** Breaks a line at spaces, but not inside backquotes. */
export function wrapped(line: string, width: number, indent: string, hanging = indent): string {
  const longest = new RegExp(`(.{1,${Math.max(width - hanging.length, 20)}})(?: +|$)|(\\S+) *`, "g");
  const joined = line.replace(/`[^`]*`/g, (code) => code.replaceAll(" ", "\0"));
  const lines = Array.from(joined.matchAll(longest), (match) => match[1] ?? match[2]);
  return indent + lines.join(`\n${hanging}`).replaceAll("\0", " ");
}

/** Fills paragraphs and the items of lists. Tables and formulas that are set off keep their lines. */
function filled(text: string, width: number, indent: string): string {
  const fill = (paragraph: string) =>
    /^( |\||```)/.test(paragraph)
      ? paragraph.replace(/^/gm, indent)
      : paragraph
          .split(/\n(?=- )/)
          .map((item) => wrapped(item.replace(/\n */g, " "), width, indent, indent + (/^- /.test(item) ? "  " : "")))
          .join("\n");
  return text === "" ? "" : text.split("\n\n").map(fill).join("\n\n");
}

const section = (title: string, blocks: string[]) =>
  blocks.length > 0 ? `  ${title}:\n${blocks.join("\n").replace(/^(?=.)/gm, "    ")}` : "";

function ownText({ name, signatures, calls, description, parameters, examples }: Topic, width: number): string[] {
  const heads = calls.length > 0 ? calls.map((call) => callText(name, call)) : signatures;
  return [
    [heads.join("\n") || name, filled(description, width, "  ")].join("\n").trimEnd(),
    parameters.map(([parameter, text]) => `  ${parameter}\n${filled(text, width, "      ")}`).join("\n"),
    section("Example", examples),
  ];
}

/** A topic and its members as plain text, ending with a line end. */
export function topicText(topic: Topic, width = 80): string {
  const topics = withMembers(topic);
  const types = [...new Set(topics.flatMap((each) => each.types))];
  const choices = types.filter(
    (source) => /^interface|^const|" \| |\| "/m.test(source) && !/ extends .*\?/s.test(source),
  );
  const parts = [...topics.flatMap((each) => ownText(each, width)), section("Types", choices)];
  return `${parts.filter((part) => part !== "").join("\n\n")}\n`;
}
