// Runs recorded Algae programs in this process. By itself: node test/algae/cases.mjs [REGEX on the function]
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createInterpreter } from "octavo/algae";
import { compareText } from "../conformance/compare.mjs";
import { recordedCases } from "../support/recorded.mjs";

export const programs = recordedCases("algae");

/** Throws an Error that says what differs. */
export function judgeProgram({ program, files = {}, stdin = "", stdout, fails, tol }) {
  const directory = mkdtempSync(join(tmpdir(), "octavo-case-"));
  let printed = "";
  const algae = createInterpreter({
    ...{ files: true, shell: true, modules: true, environment: true, directory, stdin },
    stdout: (text) => {
      printed += text;
    },
    stderr: () => {},
  });
  let ending;
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(directory, name), text);
    ending = algae.run(program, "case.A");
  } catch (error) {
    // An exception that began as one of JavaScript's own is a fault, even where the program should fail.
    if (!/^ERR_OCTAVO_(?!NATIVE)/.test(error.cause?.code)) throw error.cause ?? error;
    ending = error.message;
  } finally {
    algae.close();
    rmSync(directory, { recursive: true });
  }
  if ((ending !== 0) !== Boolean(fails)) throw new Error(`ended with ${ending}`);
  compareText(printed, stdout, tol);
  return printed;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const chosen = programs.filter(({ fn }) => new RegExp(`^(${process.argv[2] ?? ".*"})$`).test(fn));
  const failures = chosen.flatMap((recorded) => {
    try {
      judgeProgram(recorded);
      return [];
    } catch (error) {
      return [`FAIL ${recorded.id}: ${error.message}`];
    }
  });
  console.log([...failures, `${chosen.length - failures.length} passed, ${failures.length} failed`].join("\n"));
  process.exitCode = failures.length > 0 ? 1 : 0;
}
