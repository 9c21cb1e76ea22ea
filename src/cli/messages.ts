// What the command says on standard error.

/** A mistake in the command line itself, which ends the command with status 2. */
export class UsageError extends Error {}

/** Keeps line ends and escape sequences in a file's text from reaching the terminal. */
export const printable = (text: string): string =>
  text.replace(/\s+/g, (blanks) => (blanks.includes("\n") ? " " : blanks)).replace(/\p{Cc}/gu, "?");

export const quoted = (text: string): string => JSON.stringify(text.length > 80 ? `${text.slice(0, 77)}...` : text);

export const listed = (names: readonly string[], most = 12): string =>
  names.slice(0, most).join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");

let isShowingProgress = false;

export function clearProgress(): void {
  if (isShowingProgress) process.stderr.write("\r\x1b[K");
  isShowingProgress = false;
}

export function report(line: string): void {
  clearProgress();
  process.stderr.write(`${printable(line)}\n`);
}

/** An error in a formula ends with two lines, the formula and a caret, which stay apart. */
export function reportError(message: string): void {
  const lines = /\n +\^$/.test(message) ? message.split("\n") : [message];
  for (const line of lines) report(line);
}

export const warning = (text: string): void => report(`warning: ${text}`);

const QUIET_MILLISECONDS = 400;
const REDRAW_MILLISECONDS = 100;

/** A handler that shows how far a read has come, on a terminal and only once it has taken a while. */
export function progressOf(name: string): (done: number, total: number) => void {
  let next = performance.now() + QUIET_MILLISECONDS;
  return (done, total) => {
    if (!process.stderr.isTTY || process.env.TERM === "dumb" || performance.now() < next) return;
    next = performance.now() + REDRAW_MILLISECONDS;
    isShowingProgress = true;
    process.stderr.write(`\rReading ${printable(name).slice(-50)} ${Math.floor((100 * done) / total)}%\x1b[K`);
  };
}
