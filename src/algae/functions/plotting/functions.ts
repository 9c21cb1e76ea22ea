import { failure } from "../../../core/errors.js";
import type { Host } from "../../language/host/host.js";
import { pipeTo, runCommand } from "../../language/host/pipes.js";
import type { Writer } from "../../language/host/streams.js";
import type { Session } from "../../language/session.js";
import {
  badValue,
  decodeText,
  FALSE,
  type Input,
  Integer,
  integerVector,
  isArray,
  type RealInput,
  Table,
  type TextInput,
  toInteger,
  toIntegers,
  toText,
  toTexts,
  type Value,
  type Vector,
} from "../../values/index.js";
import { currentSession, sessionFunction } from "../in-session.js";
import { drawingCommands, type PlotKind, userCommands } from "./script.js";

interface Plot {
  readonly id: number;
  readonly gnuplot: Writer;
  hasData: boolean;
}

const WITH_IDENTIFIERS = { wholeNumbers: true };
const INSTALL = "install it with `apt-get install gnuplot`, `dnf install gnuplot` or `brew install gnuplot`";
/** Without a window system, gnuplot would draw nothing. */
const PREAMBLE = 'if (GPVAL_TERM eq "unknown") { set terminal dumb }\n';

/** Each host's plots, the one last referred to first. */
const plotsByHost = new WeakMap<Host, Plot[]>();

/** No file name holds a zero byte. */
const streamNameOf = (id: number): string => `!gnuplot\0${id}`;

function openPlots(host: Host): Plot[] {
  return (plotsByHost.get(host) ?? []).filter(({ id }) => host.isOpen(streamNameOf(id)));
}

/** A program that may not run commands may not choose the one that its host runs either. */
function gnuplotCommand(session: Session): string {
  const programs = session.getGlobal("$programs");
  const isChosen = programs instanceof Table && session.host.grants("shell");
  return decodeText(toText("$programs.gnuplot", isChosen ? programs.get("gnuplot") : null, "gnuplot"));
}

function startPlot(session: Session, id: number): Plot {
  const command = gnuplotCommand(session);
  const surroundings = session.host.surroundings();
  if (runCommand(`set -- ${command}; command -v "$1" >/dev/null`, surroundings, session.millisecondsLeft()) !== 0) {
    throw failure("IO", `cannot find ${command || "gnuplot"}; ${INSTALL}`);
  }
  const gnuplot = session.host.keep(streamNameOf(id), pipeTo(["/bin/sh", "-c", `exec ${command}`], surroundings));
  gnuplot.write(PREAMBLE);
  return { id, gnuplot, hasData: false };
}

/** Sends commands to a plot, which becomes the active one, and gives its identifier. */
function send(host: Host, plot: Plot, commands: string): Value {
  host.require("shell");
  plotsByHost.set(host, [plot, ...openPlots(host).filter(({ id }) => id !== plot.id)]);
  host.stdout.flush();
  plot.gnuplot.write(commands);
  plot.gnuplot.flush();
  return new Integer(plot.id);
}

const isText = (value: Value): boolean => typeof value === "string" || (isArray(value) && value.type === "character");

function draw(kind: PlotKind, args: readonly Value[]): Value {
  const session = currentSession();
  const { host } = session;
  const given = args.filter((arg) => arg !== null);
  if (given.length === 0) return integerVector(openPlots(host).map(({ id }) => id));
  const last = args.findLastIndex((arg) => arg !== null) > 0 ? given.at(-1) : null;
  const rest = last instanceof Integer ? given.slice(0, -1) : given;
  const commands = userCommands(rest.filter(isText).flatMap((text) => toTexts("the commands", text)));
  const drawing = drawingCommands(
    rest.filter((arg) => !isText(arg)),
    kind,
  );
  host.require("shell");
  const id = last instanceof Integer ? last.value : (openPlots(host)[0]?.id ?? 1);
  if (!(last instanceof Integer)) host.close(streamNameOf(id));
  const plot = openPlots(host).find((open) => open.id === id) ?? startPlot(session, id);
  plot.hasData ||= drawing !== "";
  return send(host, plot, `${kind === "surfaces" ? "set style data lines\n" : ""}${commands}${drawing}`);
}

interface Draw {
  (): Vector<"integer">;
  (a: Input, b?: Input, id?: number): number;
}

/**
 * Draws curves with gnuplot, and gives the plot's identifier. Without arguments it gives those of the open plots, the
 * active one first.
 *
 * Strings are sent to gnuplot as commands, and anything else is data. A vector is drawn against its labels, and a matrix
 * of two or three columns as points. Each member of a table is a curve, under its name. A last argument that is an
 * integer chooses the plot; without it, a new plot replaces the active one.
 *
 * @see {@link splot}, {@link replot}, {@link unplot}
 * @example
 * if (system("command -v gnuplot > /dev/null") === 0) {
 *   unplot(plot("set terminal dumb", { squares: [1, 4, 9, 16] }));
 * }
 * // No plot is left open.
 * plot(); // => []
 */
export const plot: Draw = sessionFunction("plot", 0, (a, b, id) => draw("curves", [a, b, id]), WITH_IDENTIFIERS);

/**
 * Like `plot`, for surfaces: a matrix gives the heights over its row and column labels.
 *
 * @see {@link plot}, {@link replot}, {@link unplot}
 * @example
 * if (system("command -v gnuplot > /dev/null") === 0) {
 *   unplot(splot("set terminal dumb", [[1, 2], [2, 4]]));
 * }
 * // No plot is left open.
 * plot(); // => []
 */
export const splot: Draw = sessionFunction("splot", 0, (a, b, id) => draw("surfaces", [a, b, id]), WITH_IDENTIFIERS);

interface Replot {
  (id?: number): number | null;
  (commands: TextInput, id?: number): number;
}

/**
 * Sends commands to an open plot, by default the active one, and draws it again. Gives its identifier.
 *
 * @see {@link plot}, {@link splot}, {@link unplot}
 * @example
 * if (system("command -v gnuplot > /dev/null") === 0) {
 *   plot("set terminal dumb", [1, 4, 9]);
 *   unplot(replot("set title 'Squares'"));
 * }
 * // No plot is left open.
 * plot(); // => []
 */
export const replot: Replot = sessionFunction("replot", 0, (a, b) => {
  const { host } = currentSession();
  const [commands, identifier] = isText(a) ? [toTexts("the commands", a), b] : [[], b ?? a];
  const plots = openPlots(host);
  const found = identifier === null ? plots[0] : plots.find(({ id }) => id === toInteger("id", identifier));
  if (found) return send(host, found, `${userCommands(commands)}${found.hasData ? "replot\n" : ""}`);
  if (a === null && b === null) return null;
  throw identifier === null ? failure("ARGUMENT", "no plot is open") : badValue("id", "an open plot", identifier);
});

/**
 * Closes plots, by default the active one, once gnuplot has finished with them. Gives 0.
 *
 * @see {@link plot}, {@link splot}, {@link replot}
 * @example
 * // This closes them all.
 * unplot(plot()); // => 0
 */
export const unplot: (id?: RealInput | null) => number = sessionFunction("unplot", 0, (identifiers) => {
  const { host } = currentSession();
  const chosen =
    identifiers === null
      ? openPlots(host)
          .slice(0, 1)
          .map(({ id }) => id)
      : toIntegers("id", identifiers);
  for (const id of chosen) host.closeOwn(streamNameOf(id));
  return FALSE;
});
