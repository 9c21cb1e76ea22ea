import { parseArgs } from "node:util";

export const USAGE = `Usage: octavo algae [OPTION]... [FILE]...

Runs the start-up files, then each script, then each FILE. With no FILE, or for "-", reads standard input.

  -e, --script TEXT   Run TEXT
  -x, --nostdin       Do not read standard input by default
  -i, --interactive   Run standard input line by line, and carry on after errors
  -n, --nowhite       Print scalars without the tab, the newline and the quotes
  -R, --restrict      Refuse commands, plots and modules
  -s, --norc          Skip ~/.algae (or $ALGAE_RC1)
  -S, --nostartup     Skip $ALGAE_RC0 as well
  -p, --profile       Write algae.out, for prof, on exit
  -r, --noreadline    Do without line editing
  -D, --disassemble   List the compiled code on standard error
  -d, --debug LEVEL   Accepted, and ignored
  -V, --version       Print the version of the language, and carry on
  -h, --help          Print this`;

const flag = (short: string) => ({ type: "boolean", short }) as const;

const OPTIONS = {
  script: { type: "string", short: "e", multiple: true },
  debug: { type: "string", short: "d" },
  nostdin: flag("x"),
  interactive: flag("i"),
  nowhite: flag("n"),
  restrict: flag("R"),
  norc: flag("s"),
  nostartup: flag("S"),
  profile: flag("p"),
  noreadline: flag("r"),
  disassemble: flag("D"),
  version: flag("V"),
  help: flag("h"),
} as const;

export type AlgaeArguments = Partial<Record<Exclude<keyof typeof OPTIONS, "script" | "debug">, boolean>> & {
  readonly scripts: readonly string[];
  readonly files: readonly string[];
};

/** The options, or what is wrong with them. They are checked here, since strict parsing refuses `-e "-1?"`. */
export function parseAlgaeArguments(args: string[]): AlgaeArguments | string {
  const { tokens, positionals } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const flags: Record<string, boolean> = {};
  const scripts: string[] = [];
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(OPTIONS, token.name)) return `unknown option ${token.rawName}`;
    if (OPTIONS[token.name as keyof typeof OPTIONS].type === "boolean") flags[token.name] = true;
    else if (token.value === undefined) return `${token.rawName} needs a value`;
    else if (token.name === "script") scripts.push(token.value);
  }
  return { ...flags, scripts, files: positionals };
}
