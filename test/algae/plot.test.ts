import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { test } from "vitest";
import { ensureProgram } from "../../scripts/build/debian.mjs";
import { scratchFolder } from "../support/scratch.mjs";
import { interpreter } from "./support.js";

const path = scratchFolder();
const gnuplot = ensureProgram("gnuplot", "gnuplot-nox");
const needsGnuplot = { skip: !gnuplot && "gnuplot is not installed and cannot be fetched" };

function draw(program, variables = {}) {
  const environment = { ...gnuplot.env, GNUTERM: "unknown", ...variables };
  const algae = interpreter({ shell: true, directory: path(), environment });
  algae.set("program", gnuplot.path);
  algae.run(`$programs.gnuplot = program; ${program}`);
  algae.close();
  assert.doesNotMatch(algae.errors, /line \d+:/);
  return algae.output;
}

test("the Van der Pol oscillator gives a picture, in the commands of its day", needsGnuplot, () => {
  const program = `
    rates = function (t; x) { return x[1] * (1 - x[2]^2) - x[2], x[1]; };
    x = ode4 (rates; 0; 20; 0, .25);
    plot ("set data style lines"; {x1 = x[1;]; x2 = x[2;]});`;
  const svg = draw(program, { GNUTERM: "svg" });
  for (const name of ["x1", "x2"])
    assert.match(svg, new RegExp(`<title>${name}</title>[^]*?(L[\\d.]+,[\\d.]+\\s+){20}`));
  assert.match(draw(program), /x1 \*{5}.*x2 #{5}/s);
});

test("plots are kept by identifier, redrawn and closed", needsGnuplot, () => {
  const output = draw(`
    plot ("set terminal svg", "set output 'a.svg'"; 1:3; 4)?
    splot ("set table 'b.txt'"; label ([1, 2; 3, 4]; 10, 20; 5, 6); 9)?
    plot ()? replot ("set output 'c.svg'", "set title 'Again'"; 4); plot ()? unplot (); plot ()? unplot (plot ()); plot ().ne?`);
  assert.equal(output.trim().replace(/\s+/g, " "), "4 9 ( 9, 4 ) ( 4, 9 ) ( 9 ) 0");
  assert.match(readFileSync(path("a.svg"), "utf8"), /y_1.*<\/svg>/s);
  assert.match(readFileSync(path("b.txt"), "utf8"), /20 +5 +3/);
  assert.match(readFileSync(path("c.svg"), "utf8"), /Again/);
});

test("a member's name stays text in the legend", needsGnuplot, () => {
  const svg = draw("t = {}; t.(\"a'; system '>made' `>made`\\n!>made\") = {p = [1, 2; 3, 4]; q = 5, 6}; plot (t);", {
    GNUTERM: "svg",
  });
  assert.match(svg, /a'; system/);
  assert.equal(existsSync(path("made")), false);
});

test("a missing gnuplot comes with the way to install it", () => {
  const algae = interpreter({ shell: true, environment: { PATH: path() } });
  assert.throws(() => algae.run("plot (1:3)"), {
    code: "ERR_OCTAVO_IO",
    message: /cannot find gnuplot; install it with/,
  });
});
