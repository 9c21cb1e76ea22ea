// Turns data into gnuplot's commands.
import { failure } from "../../../core/errors.js";
import { requireListable } from "../../../core/ndarray.js";
import {
  badValue,
  Matrix,
  realPart,
  Table,
  toNumeric,
  toNumericMatrix,
  toReals,
  toVector,
  type Value,
  type Vector,
} from "../../values/index.js";

export type PlotKind = "curves" | "surfaces";

/** The lines of a data file, and how many coordinates each point has. */
interface Points {
  readonly text: string;
  readonly dimensions: number;
}

function abscissae(labels: Vector | null, count: number): ArrayLike<number> {
  return labels && labels.type !== "character"
    ? toReals("the labels", labels)
    : Float64Array.from({ length: count }, (_, k) => k + 1);
}

const lines = (count: number, line: (k: number) => string): string =>
  Array.from({ length: count }, (_, k) => `${line(k)}\n`).join("");

const coordinate = (x: Matrix, row: number, column: number): number => realPart(x.at(row, column) as number);

function surface(name: string, value: Value): Points {
  const z = toNumericMatrix(name, value);
  requireListable(4 * (z.nr + 1) * (z.nc + 1));
  const x = abscissae(z.rid, z.nr);
  const y = abscissae(z.cid, z.nc);
  return { text: lines(z.nr, (i) => lines(z.nc, (j) => `${x[i]} ${y[j]} ${coordinate(z, i, j)}`)), dimensions: 3 };
}

function curve(name: string, value: Value): Points {
  const data = toNumeric(name, value);
  if (data instanceof Matrix && (data.nc === 2 || data.nc === 3)) {
    requireListable(4 * data.nr);
    const point = (i: number): string => Array.from({ length: data.nc }, (_, j) => coordinate(data, i, j)).join(" ");
    return { text: lines(data.nr, point), dimensions: data.nc };
  }
  if (data instanceof Matrix && data.nc !== 1 && data.nr !== 1)
    throw badValue(name, "a vector, or 2 or 3 columns", data, "SHAPE");
  const vector = toVector(name, data);
  requireListable(4 * vector.ne);
  const x = abscissae(vector.eid, vector.ne);
  const y = toReals(name, vector);
  return { text: lines(y.length, (k) => `${x[k]} ${y[k]}`), dimensions: 2 };
}

/** The members of a table come one after another, to be drawn in one style. */
function pointsOf(name: string, value: Value, kind: PlotKind): Points[] {
  if (value instanceof Table) return value.names().flatMap((member) => pointsOf(member, value.get(member), kind));
  return value === null ? [] : [(kind === "curves" ? curve : surface)(name, value)];
}

/** Gnuplot substitutes nothing between single quotes. A control character could end the line. */
const quoted = (text: string): string => `'${text.replace(/[^ -~\x80-\xff]/g, " ").replaceAll("'", "''")}'`;

/** The commands that draw the data, or nothing if there are none. */
export function drawingCommands(data: readonly Value[], kind: PlotKind): string {
  const named = data.flatMap((value, k): [string, Value][] =>
    value instanceof Table ? value.names().map((name) => [name, value.get(name)]) : [[`y_${k + 1}`, value]],
  );
  const series = named
    .map(([name, value]) => ({ name, parts: pointsOf(name, value, kind) }))
    .filter(({ parts }) => parts.length > 0);
  const dimensions = new Set(series.flatMap(({ parts }) => parts.map((part) => part.dimensions)));
  if (dimensions.size === 0) return "";
  if (dimensions.size > 1) throw failure("SHAPE", "cannot draw curves of two and of three dimensions together");
  const blocks = series.map(({ parts }, k) => `$data${k} << END\n${parts.map((part) => part.text).join("\n\n")}END\n`);
  const sources = series.map(({ name }, k) => `$data${k} title ${quoted(name)} noenhanced`);
  return `${blocks.join("")}${dimensions.has(3) ? "splot" : "plot"} ${sources.join(", ")}\n`;
}

/** A user's commands, with the forms that gnuplot has since dropped brought up to date. */
export function userCommands(commands: readonly string[]): string {
  const modern = (command: string): string =>
    command
      .replace(/(^|;)(\s*set\s+)(data|function)\s+style\b/g, "$1$2style $3")
      .replace(/(^|;)(\s*)set\s+no(?=[a-z])/g, "$1$2unset ");
  return commands.map((command) => `${modern(command)}\n`).join("");
}
