import { CellKind } from "../../native/files.js";
import { badLine, type RecordScanner } from "../records.js";
import { type Decimal, meaningOf, type Readings } from "./cells.js";

const NOTHING_MISSING = new Set<string>();

/** Settles, at the first cell that has one, whether a point or a comma is the file's decimal sign. */
export class DecimalSign {
  constructor(public sign: Decimal | undefined) {}

  /** The value of a cell in `record`. `numericCells` lists the cells of the batch that may give evidence. */
  read(
    readings: Readings,
    scanner: RecordScanner,
    record: number,
    cell: number,
    numericCells: () => Iterable<number>,
  ): number {
    const point = readings["."];
    const comma = readings[","];
    if (point !== undefined && Object.is(point, comma)) return point;
    const line = scanner.line(record);
    const text = JSON.stringify(scanner.text(cell));
    this.sign ??= soleSign(readings) ?? evidence(scanner, numericCells()) ?? customarySign(scanner.delimiter, text);
    if (!this.sign) throw badLine(line, `${text} may be ${point} or ${comma}; set the decimal option to "." or ","`);
    const value = readings[this.sign];
    if (value === undefined) throw badLine(line, `${text} does not fit the file's decimal sign, "${this.sign}"`);
    return value;
  }

  /** A bit for each kind of cell whose scanned value stands as it is. */
  get settledKinds(): number {
    const plain = 1 << CellKind.plain;
    if (this.sign === ".") return plain | (1 << CellKind.point) | (1 << CellKind.pointOrGroup);
    return this.sign === "," ? plain | (1 << CellKind.comma) | (1 << CellKind.commaOrGroup) : plain;
  }
}

function soleSign(readings: Readings): Decimal | undefined {
  return readings[","] === undefined ? "." : readings["."] === undefined ? "," : undefined;
}

function evidence(scanner: RecordScanner, cells: Iterable<number>): Decimal | undefined {
  for (const cell of cells) {
    const meaning = meaningOf(scanner, cell, NOTHING_MISSING);
    const sign = typeof meaning === "object" ? soleSign(meaning) : undefined;
    if (sign) return sign;
  }
  return undefined;
}

/** Semicolons go with decimal commas, and other delimiters with points. A cell that goes against that is ambiguous. */
function customarySign(delimiter: string, text: string): Decimal | undefined {
  const sign = delimiter === ";" ? "," : ".";
  return text.includes(sign) ? sign : undefined;
}
