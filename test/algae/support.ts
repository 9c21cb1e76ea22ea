import { createInterpreter } from "octavo/algae";

/** An interpreter whose `output` and `errors` collect what it writes. */
export function interpreter(options = {}) {
  const collect = (key) => (text) => {
    algae[key] += text;
  };
  const algae = createInterpreter({ stdout: collect("output"), stderr: collect("errors"), ...options });
  return Object.assign(algae, { output: "", errors: "" });
}

/** What a program prints, with each run of blanks as one space. */
export function printed(program, options = {}) {
  const algae = interpreter(options);
  try {
    algae.run(program);
  } finally {
    algae.close();
  }
  return algae.output.trim().replace(/\s+/g, " ");
}
