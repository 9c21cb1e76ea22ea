// The signatures and doc comments of the public interface, which the build extracts into dist/reference/.
import { readFileSync } from "node:fs";

export type EntryPoint = "octavo" | "io" | "plot" | "stream" | "async" | "algae";

export interface Topic {
  /** Such as "eig", "eig.all" or "NDArray.get". */
  name: string;
  /** The page of the manual that holds it, such as "linalg". */
  area: string;
  /** Each way to call it, with its types. */
  signatures: string[];
  /** The same with names alone, such as "eig(A, [B])". */
  usages: string[];
  /** The names of the outputs, for each length of tuple that it returns. */
  outputs: string[][];
  description: string;
  parameters: [name: string, text: string][];
  examples: string[];
  /** A function's forms, or a class's members. */
  members: Topic[];
}

const loaded = new Map<EntryPoint, ReadonlyMap<string, Topic>>();

/** What an entry point exports, by name. */
export function topicsOf(entry: EntryPoint): ReadonlyMap<string, Topic> {
  let topics = loaded.get(entry);
  if (!topics) {
    const list: [string, Topic][] = JSON.parse(
      readFileSync(new URL(`reference/${entry}.json`, import.meta.url), "utf8"),
    );
    topics = new Map(list);
    loaded.set(entry, topics);
  }
  return topics;
}

/** Fills paragraphs to `width`. Lists, tables and indented lines keep their breaks. */
function filled(text: string, width: number, indent: string): string {
  const lines = text.replace(/(?<=^(?![ |]).+)\n(?![\s|]|- |$)/gm, " ").split("\n");
  const longest = new RegExp(`(.{1,${Math.max(width - indent.length, 20)}})(?: +|$)|(\\S+) *`, "g");
  return lines
    .flatMap((line) => (/^$|^[ |]/.test(line) ? [line] : Array.from(line.matchAll(longest), (m) => m[1] ?? m[2])))
    .map((line) => line && indent + line)
    .join("\n");
}

/** A topic and its members as plain text, ending with a line end. */
export function topicText(topic: Topic, width = 80): string {
  const outputs = topic.outputs.at(-1);
  const parts = [
    topic.usages.map((usage) => (outputs ? `[${outputs.join(", ")}] = ${usage}` : usage)).join("\n"),
    filled(topic.description, width, "  "),
    topic.parameters.map(([name, text]) => `  ${name}\n${filled(text, width, "      ")}`).join("\n"),
    ...topic.examples.map((example) => `  Example:\n${example.replace(/^(?=.)/gm, "    ")}`),
  ];
  const members = topic.members.map((member) => topicText(member, width));
  return [`${parts.filter((part) => part !== "").join("\n\n")}\n`, ...members].join("\n");
}
