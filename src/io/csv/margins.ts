// Cells at the sides of a table that are not its data: settings, and columns for remarks that most rows leave out.
import { isNumber, type Sample, type SampleRow, usedWidth } from "./sample.js";
import { keyOf, type Setting, settingOf } from "./settings.js";
import { isUnitCell } from "./units.js";

export interface Margins {
  /** With the settings blanked, and short rows filled out. */
  readonly sample: Sample;
  /** The columns that hold only settings, counted from 0. */
  readonly aside: readonly number[];
  readonly settings: readonly Setting[];
  /** The fewest cells that a row may have. */
  readonly leastWidth: number;
}

const MOST_SETTINGS = 40;
const MOST_INSTRUMENT_COLUMNS = 200;
const REMARK = /comment|note|remark|event|marker|annotation|coupler|host connect|stopped|started|end of file|button/i;

/** A sample of the given width, in which the cells that `isBlank` picks are empty. */
function reshaped(sample: Sample, width: number, isBlank: (row: SampleRow, column: number) => boolean): Sample {
  const rows = sample.rows
    .map((row) => {
      const length = row.texts.length >= sample.width ? Math.max(width, row.texts.length) : row.texts.length;
      const isKept = (k: number) => k < row.texts.length && !isBlank(row, k);
      const texts = Array.from({ length }, (_, k) => (isKept(k) ? row.texts[k] : ""));
      return { ...row, texts, meanings: texts.map((_, k) => (isKept(k) ? row.meanings[k] : "missing")) };
    })
    .filter((row) => usedWidth(row) > 0);
  return { ...sample, rows, width, numeric: rows.filter((row) => !row.isComment && row.meanings.some(isNumber)) };
}

/** A column of settings' names, with their values and perhaps their units, that stops while the data goes on. */
function settingColumns({ rows, width }: Sample): number[][] {
  const groups: number[][] = [];
  for (let column = 0; column + 2 < width; column++) {
    const named = rows.filter((row) => row.texts[column]);
    const isKnown = (row: SampleRow) =>
      /^(interval|rate|length)$/.test(keyOf(row.texts[column]) ?? "") &&
      /\d/.test(row.texts[column + 1] ?? "") &&
      row.texts.length >= width;
    if (named.length > MOST_SETTINGS || !named.some(isKnown) || named.some((row) => isNumber(row.meanings[column])))
      continue;
    const hasUnits = !rows.some((row) => isNumber(row.meanings[column + 2]));
    const group = hasUnits ? [column, column + 1, column + 2] : [column, column + 1];
    const isBare = (row: SampleRow) => group.every((k) => !row.texts[k]) && row.meanings.some(isNumber);
    if (rows.some(isBare)) groups.push(group);
  }
  return groups;
}

/** Settings among the names, over columns without data: `tInc = 1e-6`, or `Increment` with its value in the row below. */
function settingsAmongNames({ rows, numeric }: Sample): Map<number, Setting> {
  const later = numeric.slice((numeric.length + 1) >> 1);
  const isUnused = (k: number) => later.length > 0 && !later.some((row) => row.texts[k]);
  const settingsIn = (row: SampleRow, below: SampleRow | undefined) =>
    row.texts.flatMap((text, k) => {
      // A lone name above a number is a column that has few values, unless the number stands among units.
      const value = below?.meanings.includes("text") && below.texts.some(isUnitCell) ? below.texts[k] : "";
      const setting = row.meanings[k] === "text" && isUnused(k) ? settingOf([text, value ?? ""]) : undefined;
      return setting && /\d/.test(setting.values[0]) ? [[k, setting] as const] : [];
    });
  const headings = rows.slice(0, rows.indexOf(later[0])).slice(0, MOST_SETTINGS);
  const found = headings.map((row, k) => (row.meanings.some(isNumber) ? [] : settingsIn(row, rows[k + 1])));
  return new Map(found.findLast((settings) => settings.length > 0));
}

/** The width of a header whose last names are for remarks, which a row without any need not leave room for. */
function widthWithRemarks({ rows, numeric, width, delimiter }: Sample): number {
  const first = numeric.find((row) => row.texts.length === width);
  const header = rows.slice(0, first ? rows.indexOf(first) : 0).findLast((row) => !row.meanings.some(isNumber));
  if (!header || delimiter === " " || usedWidth(header) <= width) return width;
  const isRemark = (name: string, k: number) =>
    !numeric.some((row) => row.line > header.line && isNumber(row.meanings[width + k])) && REMARK.test(name);
  const isFull = header.texts.slice(1, width).every(Boolean) && width > 1;
  return isFull && header.texts.slice(width, usedWidth(header)).every(isRemark) ? usedWidth(header) : width;
}

export function findMargins(sample: Sample): Margins {
  const { rows, width } = sample;
  const plain = { sample, aside: [], settings: [], leastWidth: width };
  if (width === 0 || rows.some((row) => row.texts.length > MOST_INSTRUMENT_COLUMNS)) return plain;
  const groups = settingColumns(sample);
  if (groups.length > 0) {
    const aside = groups.flat();
    const settings = groups.flatMap((group) =>
      rows.flatMap((row) => settingOf(group.map((k) => row.texts[k] ?? "")) ?? []),
    );
    return { ...plain, sample: reshaped(sample, width, (_, k) => aside.includes(k)), aside, settings };
  }
  const after = settingsAmongNames(sample);
  if (after.size > 0) {
    const aside = [...after.keys()].filter((k) => k < width);
    return { ...plain, sample: reshaped(sample, width, (_, k) => after.has(k)), aside, settings: [...after.values()] };
  }
  const whole = widthWithRemarks(sample);
  return whole > width ? { ...plain, sample: reshaped(sample, whole, () => false) } : plain;
}
