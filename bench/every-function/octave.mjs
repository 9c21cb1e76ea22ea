// One Octave process that times calls on request, and is replaced when a call overruns.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { engines, octaveInputs, peerEnvironment } from "../engines.mjs";

export class Octave {
  #child;
  #lines;
  #defined = new Set();

  /** Runs a statement that prints one line, and returns the line, or nothing after `seconds`. */
  async #ask(statement, seconds = 60) {
    this.#child.stdin.write(
      `try, ${statement}; catch problem, disp(["@ error " strtok(problem.message, "\\n")]); end, fflush(stdout);\n`,
    );
    const timer = setTimeout(() => this.close(), 1000 * seconds);
    try {
      for (;;) {
        const { value, done } = await this.#lines.next();
        if (done) return this.close();
        if (value.startsWith("@ error ")) throw new Error(value.slice(8));
        if (value.startsWith("@")) return value.slice(2);
      }
    } finally {
      clearTimeout(timer);
    }
  }

  #start() {
    const [command, ...flags] = engines.octave.command;
    this.#child = spawn(command, flags, { stdio: ["pipe", "pipe", "ignore"], env: peerEnvironment });
    this.#lines = createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
    // Octave keeps no function that is defined directly on a piped input.
    this.#child.stdin.write(`eval(${JSON.stringify(octaveInputs)});\n`);
  }

  /**
   * The seconds a call takes and the norm of its first output, as `leastSeconds` and `normOf` measure them.
   * A call still running after `cap` seconds is stopped, and the result says `capped`.
   */
  async time({ definitions, call, outputs, budget, cap }) {
    if (!this.#child) this.#start();
    for (const [name, value] of definitions) {
      if (!this.#defined.has(name)) await this.#ask(`${name} = ${value}; disp("@")`);
      this.#defined.add(name);
    }
    const targets = Array.from({ length: outputs }, (_, k) => `out${k}`);
    const once = `start = tic; [${targets}] = ${call}; spent(end + 1) = toc(start);`;
    const first = await this.#ask(`spent = []; ${once} printf("@ %g\\n", spent)`, cap);
    if (first === undefined) return { seconds: cap, capped: true };
    const again = Number(first) < cap / 2 ? `while sum(spent(2:end)) < ${budget}, ${once} end,` : "";
    const norm = `size0 = NaN; if isnumeric(out0) || islogical(out0), size0 = norm(double(nonzeros(out0))); end`;
    const answer = await this.#ask(`${again} ${norm}, printf("@ %g %.12g\\n", min(spent), size0)`);
    const [seconds, size] = answer.split(" ").map(Number);
    return { seconds, norm: size };
  }

  close() {
    this.#child?.kill("SIGKILL");
    this.#child = undefined;
    this.#defined.clear();
  }
}
