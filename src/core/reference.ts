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
  /** The calls to show in place of `calls`, where those follow the types more closely than helps a reader. */
  usage: string[];
  /** The source of the types that the signatures mention. */
  types: string[];
  description: string;
  parameters: [name: string, text: string][];
  outcomes: [heading: "Returns" | "Throws", text: string][];
  examples: string[];
  /** The names of related functions. */
  related: string[];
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
