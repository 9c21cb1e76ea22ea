// For each engine, the command and the program that times a list of workloads.
// A program prints one line for each: its index, the median seconds a call, the norm of the result.
// Timing: one untimed call, then 5 batches of at least 40 ms.

import { spawnSync } from "node:child_process";

const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...rest } = process.env;
/** Lets each engine pick its own best BLAS kernel. */
export const peerEnvironment = rest;

const versionOf = (command) =>
  spawnSync(command, ["-c", "import scipy; print(scipy.__version__)"], { encoding: "utf8" }).stdout?.trim();

/** Each installed SciPy, by version. Neither the newest nor Debian's is the faster on every row. */
export const findPythons = () =>
  new Map(
    (process.env.PYTHON ? [process.env.PYTHON] : ["python3", "/usr/bin/python3"])
      .map((command) => [versionOf(command), command])
      .filter(([version]) => version),
  );

/** Source that defines the inputs of workloads.mjs, given the package as `o`. */
export const octavoInputs = `
const noise = (k, seed) => { const t = Math.sin((k + 1) * 12.9898 + seed * 78.233) * 43758.5453; return t - Math.floor(t) - 0.5; };
const R = (m, n, seed) => o.ndarray(new Float64Array(m * n).map((_, k) => noise(k, seed)), [m, n]);
const V = (n, seed) => R(n, 1, seed);
const C = (m, n, seed) => o.complex(R(m, n, seed), R(m, n, seed + 1));
const SPD = (n) => o.plus(o.plus(R(n, n, 1), o.transpose(R(n, n, 1))), o.times(o.eye(n), n));
function grid(n, c) {
  const T = o.spdiags(o.times(o.ones(n, 1), [-1 - c, 2, -1 + c]), [-1, 0, 1], n, n);
  return o.plus(o.kron(o.speye(n), T), o.kron(T, o.speye(n)));
}`;

const octavo = (jobs, entry) => `
const o = await import(${JSON.stringify(entry)});
${octavoInputs}
function time(k, prepare) {
  try {
    const f = prepare();
    const norm = Math.sqrt(f().data.reduce((sum, x) => sum + x * x, 0));
    const batch = (calls) => { const start = performance.now(); for (let i = 0; i < calls; i++) globalThis.kept = f(); return (performance.now() - start) / 1e3; };
    let calls = 1;
    while (batch(calls) < 0.04) calls *= 2;
    console.log(k, [0, 1, 2, 3, 4].map(() => batch(calls) / calls).sort((a, b) => a - b)[2], norm);
  } catch (error) { console.error(k, error.message); }
}
${jobs.map(([k, [setup, call]]) => `time(${k}, () => { ${setup}; return () => ${call}; });`).join("\n")}`;

export const octaveInputs = `
pkg load signal; warning("off", "all");
function x = R(m, n, seed), t = sin((1:m*n)' * 12.9898 + seed * 78.233) * 43758.5453; x = reshape(t - floor(t) - 0.5, m, n); end
function x = V(n, seed), x = R(n, 1, seed); end
function x = C(m, n, seed), x = complex(R(m, n, seed), R(m, n, seed + 1)); end
function A = SPD(n), A = R(n, n, 1); A = A + A' + n * eye(n); end
function A = grid(n, c), T = spdiags(ones(n, 1) * [-1-c, 2, -1+c], -1:1, n, n); A = kron(speye(n), T) + kron(T, speye(n)); end`;

const octave = (jobs) => `
${octaveInputs}
${jobs
  .map(
    ([k, [setup, call]]) => `
${setup} kept = ${call}; calls = 1; spent = [];
while numel(spent) < 5
  tic; for i = 1:calls, kept = ${call}; end; t = toc;
  if isempty(spent) && t < 0.04, calls *= 2; else spent(end+1) = t / calls; end
end
printf("${k} %g %.12g\\n", median(spent), norm(kept(:)));`,
  )
  .join("\n")}`;

export const scipyInputs = `
import inspect, statistics, timeit
import numpy as np, scipy.fft as ft, scipy.interpolate as ip, scipy.linalg as la, scipy.ndimage as nd, scipy.signal as sg
import scipy.sparse as sp, scipy.sparse.linalg as sl, scipy.special as sf
RTOL = "rtol" if "rtol" in inspect.signature(sl.bicgstab).parameters else "tol"
def R(m, n, seed):
    t = np.sin(np.arange(1, m * n + 1) * 12.9898 + seed * 78.233) * 43758.5453
    return (t - np.floor(t) - 0.5).reshape((m, n), order="F")
def V(n, seed): return R(n, 1, seed).ravel()
def C(m, n, seed): return R(m, n, seed) + 1j * R(m, n, seed + 1)
def SPD(n): return np.asfortranarray(R(n, n, 1) + R(n, n, 1).T + n * np.eye(n))
def grid(n, c):
    T = sp.diags([-1 - c, 2, -1 + c], [-1, 0, 1], (n, n))
    return sp.kronsum(T, T, format="csc")`;

const scipy = (jobs) => `${scipyInputs}
def time(k, call):
    norm, timer, calls = np.linalg.norm(eval(call).ravel()), timeit.Timer(call, globals=globals()), 1
    while timer.timeit(calls) < 0.04: calls *= 2
    print(k, statistics.median(timer.repeat(5, calls)) / calls, norm)
${jobs.map(([k, [setup, call]]) => `${setup}\ntime(${k}, ${JSON.stringify(call)})`).join("\n")}`;

export const engines = {
  octavo: { file: "bench.mjs", command: [process.execPath], program: octavo },
  octave: { file: "peer.m", command: ["octave-cli", "-q"], program: octave },
  scipy: { file: "peer.py", program: scipy },
};

/** R, V, C, SPD and grid, for benchmarks that call the package `o` in their own process. */
export const inputMakers = (o) => new Function("o", `${octavoInputs}; return { R, V, C, SPD, grid };`)(o);

/** The call of a workload, with its inputs made. */
export function prepareWorkload({ octavo: [setup, call] }, o, makers = inputMakers(o)) {
  return new Function("o", ...Object.keys(makers), `${setup}; return () => ${call};`)(o, ...Object.values(makers));
}
