// Chooses the delimiter by trying each on the start of the file.
import type { Buffer } from "node:buffer";
import { badLine } from "../records.js";
import type { Decimal } from "./cells.js";
import { type Doubt, joinedNumbers, tornNumbers } from "./doubts.js";
import { isNumber, type Sample, type SampleRow, sampleOf } from "./sample.js";
import type { CellRules } from "./table.js";

/** The delimiter of a file with one column: a character that text never holds. */
const NO_DELIMITER = "\x1f";

const fullRows = ({ numeric, width }: Sample): SampleRow[] => numeric.filter((row) => row.texts.length === width);

/** True if a row of words or missing values, with as many cells as the numbers, stands directly above them. */
function hasMatchingHeader(sample: Sample): boolean {
  const rows = sample.rows.filter((row) => !row.isComment);
  const fullRowAbove = (row: SampleRow) => {
    const above = rows[rows.indexOf(row) - 1];
    return above?.texts.length === sample.width ? above.meanings : undefined;
  };
  const [first, second] = fullRows(sample);
  // A title such as "Run 3" may pass for the first row of numbers.
  if (fullRowAbove(second)?.every((meaning) => meaning === "text")) return true;
  return [first, sample.numeric[0]]
    .map(fullRowAbove)
    .some((above) => above && (above.includes("text") || !above.some(isNumber)));
}

const holdsText = (sample: Sample): boolean => fullRows(sample).some((row) => row.meanings.includes("text"));

const hasDecimalComma = ({ meanings }: SampleRow): boolean =>
  meanings.some((meaning) => typeof meaning === "object" && meaning["."] === undefined);

/** A comma at the edge of a cell shows that the comma is the delimiter, and the other character only pads it. */
const padsCommas = (sample: Sample): boolean =>
  fullRows(sample).every((row) => row.texts.some((text) => text.endsWith(",")));

const support = (sample: Sample): number =>
  fullRows(sample).length / (sample.rows.filter((row) => !row.isComment).length || 1);

/** The start of the file, split by one delimiter, with any sign that another was meant. */
export interface Split {
  readonly sample: Sample;
  readonly doubt?: Doubt;
}

/** Commas and spaces also occur inside numbers, so the header, the decimal sign and the tidier reading decide. */
function settleCommasAndSpaces([first, second]: Sample[], single: Sample, decimal: Decimal | undefined): Split {
  if (hasMatchingHeader(first)) return { sample: first };
  const isByCommas = first.delimiter === ",";
  const fits = (other: Sample | undefined) =>
    other && support(other) >= support(first) && !(decimal === "." && fullRows(other).some(hasDecimalComma));
  const someRowsAreWhole = isByCommas && first.numeric.some((row) => row.texts.length === 1);
  if (fits(single) && (hasMatchingHeader(single) || someRowsAreWhole))
    return { sample: single, doubt: isByCommas && !decimal ? joinedNumbers(single) : undefined };
  if (second && (hasMatchingHeader(second) || (holdsText(first) && !holdsText(second)))) return { sample: second };

  const joined = isByCommas
    ? (second && holdsText(second) ? [single, second] : [second, single]).find(fits)
    : undefined;
  if (decimal) return { sample: (decimal === "," && joined) || first };
  const torn = second && holdsText(first) ? fullRows(second).find(hasDecimalComma) : undefined;
  if (torn) throw badLine(torn.line, "commas may be the delimiter or the decimal sign; set the delimiter option");
  return { sample: first, doubt: joined && tornNumbers(first) };
}

/** Splits the start of the file by the delimiter that explains it best. */
export function detectDelimiter(text: Buffer, { missing, decimal }: CellRules): Split {
  const declared = /^"?sep=(.)"?[\r\n]/i.exec(text.toString("latin1", 0, 9));
  if (declared) return { sample: sampleOf(text, declared[1], missing) };

  const single = sampleOf(text, NO_DELIMITER, missing);
  const present = ["\t", ";", "|", ",", " "].filter((delimiter) => text.includes(delimiter));
  const splits = present.map((delimiter) => sampleOf(text, delimiter, missing)).filter(({ width }) => width > 1);
  const best = Math.max(...[single, ...splits].map(support));
  const viable = splits.filter(
    (sample) => support(sample) > best / 2 && (sample.delimiter === "," || !padsCommas(sample)),
  );
  if (viable.length === 0) return { sample: single.numeric.length > 0 ? single : (splits[0] ?? single) };
  return ", ".includes(viable[0].delimiter) ? settleCommasAndSpaces(viable, single, decimal) : { sample: viable[0] };
}
