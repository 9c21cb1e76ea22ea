// `octavo help`.
import { type EntryPoint, type Topic, topicsOf, withMembers } from "../core/reference.js";
import { topicText, wrapped } from "../core/reference-text.js";
import { suggestion } from "../core/suggest.js";
import { pointerFor } from "./call/functions.js";
import { quoted, UsageError } from "./messages.js";
import { CALC_USAGE, SPECTRUM_USAGE, USAGE } from "./usage.js";

/** In the order in which they are searched. */
const ENTRY_POINTS: readonly EntryPoint[] = ["octavo", "io", "plot", "stream", "async", "algae"];

const width = () => Math.min(process.stdout.columns || 80, 100) - 1;
const everyTopic = (entry: EntryPoint): Topic[] => [...topicsOf(entry).values()].flatMap(withMembers);

function functionList(entry: EntryPoint): string {
  const topics = [...topicsOf(entry).values()];
  const namesIn = (area: string) => topics.filter((topic) => topic.area === area).map(({ name }) => name);
  return [...new Set(topics.map(({ area }) => area))]
    .sort()
    .map((area) => `${area}\n${wrapped(namesIn(area).join(" "), width(), "  ")}`)
    .join("\n\n");
}

function describe(name: string, entries: readonly EntryPoint[]): string {
  if (name === "functions") return functionList(entries[0]);
  for (const entry of entries) {
    const topic = everyTopic(entry).find((each) => each.name === name);
    if (topic) return topicText(topic, width()) + (entry === "octavo" ? "" : `\nImport it from octavo/${entry}.`);
  }
  const names = entries.flatMap(everyTopic).map((topic) => topic.name);
  throw new UsageError(`no help for ${quoted(name)}${suggestion(name, names) || "; octavo help functions lists them"}`);
}

async function helpText([first, second, ...more]: string[]): Promise<string> {
  const entry = ENTRY_POINTS.find((name) => name === first);
  if (more.length > 0 || (second !== undefined && !entry)) throw new UsageError("help takes one name");
  if (entry && second !== undefined) return describe(second, [entry]);
  if (first === undefined || first === "help" || first.startsWith("-")) return USAGE;
  if (first === "calc") return CALC_USAGE;
  if (first === "spectrum") return SPECTRUM_USAGE;
  if (first === "worker") return `Usage: ${(await import("./worker.js")).WORKER_USAGE}`;
  if (first === "algae") return (await import("./algae-arguments.js")).USAGE;
  if (pointerFor(first))
    return wrapped(
      `There is no function ${first}: ${pointerFor(first)}. For Algae's, see octavo help algae ${first}.`,
      width(),
      "",
    );
  return entry ? functionList(entry) : describe(first, ENTRY_POINTS);
}

export async function printHelp(args: string[]): Promise<void> {
  console.log((await helpText(args)).trimEnd());
}
