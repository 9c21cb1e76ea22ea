// `npm start -- ARGS` runs the octavo command. With no arguments, it gives a short tour on generated data.
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "./build/project.mjs";

const COMMAND = join(root, "dist/cli.cjs");
const FOLDER = join(root, "build/tour");
const FS = 8000;

const TOUR = [
  ["Find the hum and the two notes in a noisy recording.", ["spectrum", "noisy.wav", "--peaks", "3"]],
  [
    "Remove the hum with a high-pass filter at 200 Hz.",
    ["sosfilt", "butter.sos(8, 200/4000, high)", "noisy.wav", "-o", "clean.wav"],
  ],
  ["Only the notes are left.", ["spectrum", "clean.wav", "--peaks", "3", "--plot", "spectrum.svg"]],
  ["Solve a linear system.", ["mldivide", "[4 1; 1 3]", "[1; 2]"]],
  ["Find eigenvectors and eigenvalues.", ["eig.all", "[2 1; 1 2]"]],
];

async function writeRecording() {
  const [{ randn, rng }, { writeWav }] = await Promise.all([import("octavo"), import("octavo/io")]);
  rng(1);
  const tone = (hertz, k) => Math.sin((2 * Math.PI * hertz * k) / FS);
  const samples = randn(4 * FS, 1).data.map(
    (noise, k) => 0.4 * tone(50, k) + 0.2 * tone(440, k) + 0.1 * tone(660, k) + 0.04 * noise,
  );
  mkdirSync(FOLDER, { recursive: true });
  await writeWav(join(FOLDER, "noisy.wav"), samples, FS, { format: "int16" });
}

async function tour() {
  await writeRecording();
  for (const [purpose, args] of TOUR) {
    console.log(`# ${purpose}\n$ octavo ${args.map((arg) => (/[ ()[]/.test(arg) ? `'${arg}'` : arg)).join(" ")}`);
    const { status } = spawnSync(process.execPath, [COMMAND, ...args], { cwd: FOLDER, stdio: "inherit" });
    if (status !== 0) return 1;
    console.log();
  }
  console.log(
    "The files are in build/tour. Try your own with `npm start -- spectrum FILE`, or see `npm start -- help`.",
  );
  return 0;
}

if (process.argv.length === 2) {
  process.exitCode = await tour();
} else {
  // npm runs scripts in the project's root, and notes where the user stood.
  if (process.env.npm_lifecycle_event === "start") process.chdir(process.env.INIT_CWD ?? ".");
  await import(pathToFileURL(COMMAND).href);
}
