import assert from "node:assert/strict";
import * as o from "octavo";
import * as algae from "octavo/algae";
import { test } from "vitest";
import { assertClose, warningsOf } from "../../support/assertions.js";
import { graphLaplacian, grid, randomSparse } from "../../support/sparse-matrices.js";

const diagonal = (values) => o.diag(o.sparse(values));
const ascending = (values) => [...values].sort((a, b) => a - b);
const quietly = (body) => assert.deepEqual(warningsOf(body), []);

const KEYS = {
  lm: ({ re, im }) => -Math.hypot(re, im),
  sm: ({ re, im }) => Math.hypot(re, im),
  la: ({ re }) => -re,
  sa: ({ re }) => re,
  lr: ({ re }) => -re,
  sr: ({ re }) => re,
  li: ({ im }) => -Math.abs(im),
};

function assertComplete(A, B, k, sigma) {
  const [V, D, flag] = o.eigs.all(A, B, k, sigma);
  const key = KEYS[sigma] ?? ((z) => o.abs(o.minus(z, sigma)));
  const keysOf = (values) => ascending([...o.complex(values)].map(key));
  const all = B ? o.eig(o.full(A), o.full(B)) : o.eig(o.full(A));
  assert.equal(flag, 0);
  assertClose(o.plus(keysOf(o.diag(D)), 1), o.plus(keysOf(all).slice(0, k), 1), 1e-8);
  assert.ok(o.norm(o.minus(o.mtimes(A, V), o.mtimes(B ?? 1, V, D)), 1) < 1e-8 * o.norm(A, 1));
  assert.equal(o.rank(V, 1e-7), k);
}

test("eigs sees the null space", () => {
  quietly(() => {
    assertClose(o.eigs(diagonal(o.colon(0, 99)), 3, "sa"), [0, 1, 2]);
    assertClose(o.eigs(diagonal(o.colon(0, 99)), 3, "sa", { verify: false }), [0, 1, 2]);
    assertClose(o.eigs(diagonal(o.colon(-99, 0)), 2, "la"), [0, -1]);
    assertClose(o.eigs(diagonal([0, 0, 0, ...o.colon(1, 60)]), 8, "be"), [0, 0, 0, 1, 57, 58, 59, 60]);
    assertComplete(o.kron(o.speye(3), graphLaplacian(5)), undefined, 5, "sa");
    assertComplete(o.plus(diagonal(o.colon(0, 59)), o.diag(o.sparse(o.ones(1, 59)), 1)), undefined, 3, "sr");
  });
});

test("eigs and svds find every copy of a repeated value", () => {
  const line = o.spdiags(o.times(o.ones(8, 1), [-1, 2, -1]), [-1, 0, 1], 8, 8);
  const cube = o.plus(o.kron(grid(8), o.speye(8)), o.kron(o.speye(64), line));
  const plateau = diagonal([...o.linspace(0.1, 3.9, 380), ...Array(20).fill(5)]);
  quietly(() => {
    assertClose(o.eigs(cube, 17, "sm"), o.index(o.eig(o.full(cube)), { to: 17 }));
    assertClose(o.svds(plateau, 20), Array(20).fill(5));
    assertClose(
      o.eigs((x) => o.mtimes(plateau, x), 400, 21, "lm", { issym: true }),
      [...Array(20).fill(5), 3.9],
    );
  });
});

test("repeated blocks of every kind agree with the dense spectrum", () => {
  o.rng(17);
  for (let trial = 0; trial < 6; trial++) {
    const complex = trial % 2 === 1;
    const copies = o.speye(2 + (trial % 3));
    const block = o.plus(randomSparse(20, 20, 0.2, complex), diagonal(o.linspace(-8, 9, 20)));
    const A = o.kron(copies, block);
    const B = trial % 3 === 0 ? o.kron(copies, diagonal(o.linspace(1, 2, 20))) : undefined;
    const k = 4 + trial;
    quietly(() => {
      for (const sigma of ["lm", "sm", "la", "sa", 1.5]) assertComplete(o.plus(A, o.ctranspose(A)), B, k, sigma);
      for (const sigma of ["lm", "sm", "lr", "sr", 1.5]) assertComplete(A, B, k, sigma);
      const values = [...o.svd(o.full(A))];
      assertClose(o.svds(A, k), values.slice(0, k), 1e-9);
      assertClose(o.svds(A, k, 0), values.slice(-k), 1e-9);
    });
  }
});

test("a starting vector that lacks the wanted direction loses nothing, unless the check is skipped", () => {
  const A = diagonal([...o.linspace(1, 2, 99), 2.5]);
  const v0 = [...Array(99).fill(1), 0];
  assertClose(o.eigs(A, 1, "la", { v0 }), 2.5);
  assertClose(o.eigs(A, 1, "la", { v0, verify: false }), 2);
});

test("a check that is not conclusive warns", () => {
  const n = 1500;
  const rotation = o.circshift(o.speye(n), 1);
  const A = o.assign(rotation, 1, 1, 50);
  assert.deepEqual(
    warningsOf(() => o.eigs(A, 1)),
    [],
  );
  const pairs = o.kron(
    diagonal(o.colon(1, 15)),
    o.sparse([
      [0, 1],
      [-1, 0],
    ]),
  );
  const [warning] = warningsOf(() => o.eigs(pairs, 2, "si", { p: 28 }));
  assert.equal(warning.code, "WARN_OCTAVO_CONVERGENCE");
  assert.match(warning.message, /no value is missing/);
});

test("iram is complete in each mode", () => {
  const spectrum = [0, 1, 1, 1, 1, ...o.colon(2, 56)];
  const masses = spectrum.map((_, k) => 1 + (k % 3));
  const scaling = (f) => (v) => [...o.times(v.toArray(), spectrum.map(f))];
  const values = (op, b, options) => {
    const found = algae.iram(60, op, b, null, { nev: 5, ncv: 20, mxiter: 500, basis: true, ...options });
    return ascending(o.real(found.values.toArray()).data);
  };
  const symmetric = { symmetry: "symmetric" };
  const near = { which: "LM", shift: 0.7, bmat: "G" };
  const B = scaling((_, k) => masses[k]);
  quietly(() => {
    assertClose(
      values(
        scaling((x) => x),
        null,
        { ...symmetric, which: "SA" },
      ),
      [0, 1, 1, 1, 1],
      1e-10,
    );
    assertClose(
      values(
        scaling((x) => x),
        null,
        { ...symmetric, which: "SM" },
      ),
      [0, 1, 1, 1, 1],
      1e-10,
    );
    assertClose(
      values(
        scaling((x) => x),
        null,
        { which: "SR" },
      ),
      [0, 1, 1, 1, 1],
      1e-10,
    );
    assertClose(
      values(
        scaling((x) => x),
        B,
        { mode: 2, bmat: "G", which: "SR" },
      ),
      [0, 1, 1, 1, 1],
      1e-10,
    );
    for (const kind of [symmetric, {}]) {
      assertClose(
        values(
          scaling((x) => 1 / (x - 0.7)),
          B,
          { ...kind, ...near, mode: 3 },
        ),
        [0, 1, 1, 1, 1],
        1e-10,
      );
    }
    assertClose(
      values(
        scaling((x) => (x + 0.7) / (x - 0.7)),
        B,
        { ...symmetric, ...near, mode: 5 },
      ),
      [1, 1, 1, 1, 2],
      1e-10,
    );
  });
});
