// Interactive Algae: statements run as they are completed, and errors do not end the session.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { Stop } from "../algae/language/exceptions.js";
import { ParseError, RESERVED_WORDS } from "../algae/language/lexer.js";
import { parseProgram } from "../algae/language/parser.js";
import type { Session } from "../algae/language/session.js";
import { watched } from "../algae/language/watchdog.js";
import { decodeText, encodeText, getMember, memberNames, type Value, Vector } from "../algae/values/index.js";

const HISTORY_LINES = 1000;

function isIncomplete(source: string): boolean {
  try {
    parseProgram(source);
    return false;
  } catch (error) {
    return error instanceof ParseError && error.isIncomplete;
  }
}

/** Gathers lines into statements, and runs them. */
class Conversation {
  private readonly session: Session;
  private pending = "";
  private firstLine = 1;
  private lines = 0;

  constructor(session: Session) {
    this.session = session;
  }

  prompt(): string {
    const value = this.session.getGlobal("$prompt");
    const prompts = value instanceof Vector ? value.data : typeof value === "string" ? [decodeText(value)] : [];
    return String(prompts[this.pending === "" ? 0 : 1] ?? "");
  }

  discard(): void {
    this.pending = "";
  }

  add(line: string): void {
    if (this.pending === "") this.firstLine = this.lines + 1;
    this.lines++;
    this.pending += `${line}\n`;
    if (!isIncomplete(this.pending)) this.runPending();
  }

  /** Throws only the `Stop` of `exit`. */
  runPending(): void {
    const { session, pending, firstLine } = this;
    this.discard();
    session.enter(() => {
      try {
        watched(() => session.run(pending, "stdin", firstLine), { breakOnSigint: true }, "interrupted");
      } catch (error) {
        if (error instanceof Stop && error.status === undefined)
          session.complain(`${session.prefix()}${error.message}\n`);
        else session.report(error);
      }
    });
  }
}

/** Completes a global variable, a reserved word, or a member of a variable. */
function completions(session: Session, line: string): [matches: string[], stem: string] {
  const words = line.slice(line.search(/[\w$.]*$/)).split(".");
  const stem = words.pop() ?? "";
  const member = (holder: Value, name: string): Value => (holder === null ? null : getMember(holder, name));
  const names = memberNames(words.reduce(member, session.globalTable()));
  const candidates = words.length > 0 ? names : [...names, ...RESERVED_WORDS];
  return [candidates.filter((name) => name.startsWith(stem) && /^[\w$]+$/.test(name)), stem];
}

/** History is a convenience: a file that cannot be read or written is passed over. */
function historyFile(): { load(): string[]; save(lines: readonly string[]): void } {
  const path = process.env.HOME ? join(process.env.HOME, ".algae_history") : "";
  const quietly = <T>(action: () => T): T | undefined => {
    try {
      return action();
    } catch {
      return undefined;
    }
  };
  return {
    load: () => quietly(() => readFileSync(path, "utf8").split("\n").filter(Boolean).reverse()) ?? [],
    save: (lines) => quietly(() => writeFileSync(path, `${lines.toReversed().join("\n")}\n`, { mode: 0o600 })),
  };
}

async function converseWithEditing(session: Session, conversation: Conversation): Promise<void> {
  const history = historyFile();
  const editor = createInterface({
    input: process.stdin,
    output: process.stderr,
    terminal: true,
    history: history.load(),
    historySize: HISTORY_LINES,
    completer: (line: string) => completions(session, line),
  });
  let isOpen = true;
  editor.once("close", () => {
    isOpen = false;
  });
  const ask = (): void => {
    if (!isOpen) return;
    process.stdin.setRawMode(true);
    editor.setPrompt(conversation.prompt());
    editor.prompt();
  };
  editor.on("history", history.save).on("SIGINT", () => {
    conversation.discard();
    editor.write(null, { ctrl: true, name: "e" });
    editor.write(null, { ctrl: true, name: "u" });
    process.stderr.write("\n");
    ask();
  });
  ask();
  try {
    for await (const line of editor) {
      // Only outside raw mode does Ctrl-C send the signal that stops a running program.
      process.stdin.setRawMode(false);
      conversation.add(encodeText(line));
      ask();
    }
    process.stderr.write("\n");
  } finally {
    editor.close();
  }
}

function conversePlainly(session: Session, conversation: Conversation): void {
  const { stdin, stderr } = session.host;
  for (;;) {
    stderr.write(encodeText(conversation.prompt()));
    stderr.flush();
    const line = stdin.line();
    if (line === null) return;
    conversation.add(line);
  }
}

/** Reads and runs standard input until it ends. */
export async function converse(session: Session, editsLines: boolean): Promise<void> {
  const conversation = new Conversation(session);
  if (editsLines) await converseWithEditing(session, conversation);
  else conversePlainly(session, conversation);
  conversation.runPending();
}
