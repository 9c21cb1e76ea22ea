import { failure } from "../../../core/errors.js";
import type { Reader } from "../../language/host/streams.js";
import { describe, FALSE, fixedText, toReal } from "../../values/index.js";
import { currentSession, type FileName, sessionFunction } from "../in-session.js";

/** The hits of each place, which is named as its row will end. */
type Hits = Map<string, number>;

function readProfile(input: Reader): [byFile: Hits, byLine: Hits] {
  const byFile: Hits = new Map();
  const byLine: Hits = new Map();
  const count = (hits: Hits, place: string, more: number): unknown => hits.set(place, (hits.get(place) ?? 0) + more);
  let file: string | undefined;
  for (let text = input.line(); text !== null; text = input.line()) {
    if (!text.startsWith("\t")) {
      file = text;
      continue;
    }
    const [, line, hits] = /^\t(\d{1,15})\t(\d{1,15})\r?$/.exec(text) ?? [];
    if (file === undefined || line === undefined)
      throw failure("FORMAT", `expected a profile, found ${describe(text)}`);
    count(byFile, `   ${file}`, Number(hits));
    count(byLine, ` ${line.padStart(6)}   ${file}`, Number(hits));
  }
  return [byFile, byLine];
}

function rowsOf(hits: Hits, total: number, threshold: number): string {
  const percent = (count: number): string => fixedText((100 * count) / total, 2).padStart(8);
  let rows = "";
  let sum = 0;
  for (const [place, count] of [...hits].sort(([, a], [, b]) => b - a)) {
    if (count === 0) break;
    sum += count;
    rows += `${String(count).padStart(10)} ${percent(count)} ${percent(sum)}${place}\n`;
    if ((100 * sum) / total > threshold) break;
  }
  return rows;
}

/**
 * Summarises, by file and by line, the profile that `octavo algae -p` writes to `algae.out`. Gives 0.
 *
 * @param outfile By default, standard output.
 * @param threshold Ends each list once it accounts for more than this percentage of the hits. By default the lists are
 *   whole.
 * @see {@link time}
 * @example
 * const name = tmp_file();
 * fprintf(name, "model.A\n\t7\t60\n\t9\t40\n");
 * close(name);
 * prof(name); // => 0
 */
export const prof: (infile: FileName, outfile?: FileName | null, threshold?: number | null) => number = sessionFunction(
  "prof",
  1,
  (infile, outfile, threshold) => {
    const session = currentSession();
    const percentage = toReal("threshold", threshold, Infinity);
    const [byFile, byLine] = readProfile(session.host.reader(infile));
    const total = [...byFile.values()].reduce((sum, hits) => sum + hits, 0);
    const heading = "      hits   % hits    cum %";
    const sections = [
      `Algae execution profile listing.\n\n${total} total hits\n`,
      `--- by file ---\n\n${heading}   file\n${rowsOf(byFile, total, percentage)}`,
      `--- by line ---\n\n${heading}   line   file\n${rowsOf(byLine, total, percentage)}`,
    ];
    session.host.writer(outfile).write(sections.join("\n"));
    session.wrote();
    return FALSE;
  },
);
