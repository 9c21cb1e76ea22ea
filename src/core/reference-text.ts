// Topics of the reference as plain text, for a terminal.
import { type Call, type Topic, withMembers } from "./reference.js";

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

function headsOf({ name, usage, calls, signatures }: Topic): string[] {
  if (usage.length > 0) return usage;
  return calls.length > 0 ? calls.map((call) => callText(name, call)) : signatures;
}

function ownText(topic: Topic, width: number): string[] {
  const { name, description, parameters, outcomes, examples, related } = topic;
  return [
    [headsOf(topic).join("\n") || name, filled(description, width, "  ")].join("\n").trimEnd(),
    [...parameters, ...outcomes].map(([heading, text]) => `  ${heading}\n${filled(text, width, "      ")}`).join("\n"),
    section("Example", examples),
    related.length > 0 ? wrapped(`See also ${related.join(", ")}.`, width, "  ") : "",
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
