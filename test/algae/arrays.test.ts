import assert from "node:assert/strict";
import fc from "fast-check";
import { chol } from "octavo";
import * as algae from "octavo/algae";
import { test } from "vitest";
import { interpreter } from "./support.js";

const check = (...args) => fc.assert(fc.property(...args), { seed: 10, numRuns: 80 });
const plain = (x) => JSON.parse(JSON.stringify(x));
const counting = (n) => Array.from({ length: n }, (_, k) => k + 1);

const small = fc.oneof(fc.constant(0), fc.integer({ min: -3, max: 3 }));
const kinds = fc.constantFrom(small, fc.record({ re: small, im: small }));
const listOf = (element, length) => fc.array(element, { minLength: length, maxLength: length });
const side = fc.constantFrom(2, 4, 6);
const matrices = fc
  .tuple(kinds, side, side)
  .chain(([element, rows, columns]) => listOf(listOf(element, columns), rows));

function permuted(A, v) {
  const program = interpreter();
  program.set("A", A);
  program.set("v", v);
  return program.evaluate("A[v;v]");
}

function graph(n, edges) {
  const [rows, cols] = [0, 1].map((end) => edges.map((edge) => edge[end]));
  return algae.symmetric(algae.mksparse({ shape: [n, n], rows, cols, values: edges.map(() => 1) }));
}

test("density never changes values", () => {
  const byBlocks = (f, sizes) => sizes.map((size) => (x) => f(x, ...size.split("x").map(Number)));
  const calls = [
    ..."diag sum product exsparse tril triu".split(" ").map((name) => algae[name]),
    ...byBlocks(algae.bdiag, ["0x2", "2x0", "2x2", "1x2", "2x1"]),
    ...byBlocks(algae.btrans, ["2x2", "1x2", "2x1"]),
    ..."fill form cram"
      .split(" ")
      .flatMap((name) => [3, [5, 17], [0, 2], null].map((shape) => (x) => algae[name](shape, x))),
    ..."max min imax imin".split(" ").map((name) => (x) => algae[name](algae.real(x))),
    ...[1, 2, "inf", "frob"].map((p) => (x) => algae.norm(x, p).toFixed(9)),
    (x) => algae.product(algae.integer(x)),
    (x) => algae.circshift(x, [1, -3]),
    (x) => algae.hermitian(algae.cram([3, 3], x)),
    (x) => algae.band(algae.cram([4, 4], x)),
  ];
  check(matrices, (x) => {
    for (const call of calls) assert.deepEqual(plain(call(algae.sparse(x))), plain(call(x)), String(call));
  });
});

test("a huge sparse matrix is never made dense", () => {
  const n = 200_000;
  const S = algae.mksparse({ shape: [n, n], rows: [1, n, 7], cols: [n, 2, 7], values: [3, -4, 1] });
  const results = [
    algae.symmetric(S),
    algae.triu(S),
    algae.btrans(S, 2, 4),
    algae.bdiag(S, 2, 2),
    algae.circshift(S, [1, 2]),
    algae.cram([n / 2, 2 * n], S),
    algae.sqrt(S),
    algae.atan2(S, S),
    algae.diag(algae.sum(S)),
  ];
  for (const { density } of results) assert.match(density, /^sparse/);
  assert.deepEqual(
    [1, 2, "inf"].map((p) => Number(algae.norm(S, p).toFixed(9))),
    [4, 4, 4],
  );
  assert.deepEqual([algae.max(algae.max(S)), algae.imin(S).get(2), algae.sum(algae.product(S))], [3, n, 0]);
  assert.deepEqual(algae.band(S).toArray(), [n - 2, n - 2, n - 1, n - 1]);
  assert.deepEqual(algae.fill(2, S).toArray(), [0, 0]);
});

test("searches and sets agree with their definitions", () => {
  const lists = fc
    .constantFrom(small, fc.constantFrom("", "a", "B", "ab"))
    .chain((element) => listOf(fc.array(element, { minLength: 1 }), 2));
  const sorted = (list) => [...new Set(list)].sort((a, b) => (a < b ? -1 : 1));
  check(lists, ([a, b]) => {
    const where = (passes) => counting(b.length).filter((k) => passes(b[k - 1]));
    assert.deepEqual(
      algae.find(a, b).toArray(),
      a.flatMap((x) => where((y) => y === x)),
    );
    assert.deepEqual(
      algae.lose(a, b).toArray(),
      where((y) => !a.includes(y)),
    );
    assert.deepEqual(algae.combine(a, b).toArray(), [...new Set([...a, ...b])]);
    assert.deepEqual(algae.union(a, b).toArray(), sorted([...a, ...b]));
    assert.deepEqual(algae.intersection(a, b).toArray(), sorted(b.filter((y) => a.includes(y))));
    assert.deepEqual(algae.complement(a, b).toArray(), sorted(b.filter((y) => !a.includes(y))));
  });
});

test("a large table is searched as a small one is", () => {
  const evens = counting(10_000)
    .map((k) => 2 * k)
    .reverse();
  assert.deepEqual(algae.lose(evens, [4, 3, 20_000, 20_002, 0]).toArray(), [2, 4, 5]);
  assert.deepEqual(algae.find(evens, counting(20_000)).toArray(), evens);
});

test("magic squares of every kind of order are magic", () => {
  for (const n of counting(30).filter((order) => order !== 2)) {
    const rows = algae.magic(n).toArray();
    const lines = [
      ...rows,
      ...rows.map((_, j) => rows.map((row) => row[j])),
      rows.map((row, i) => row[i]),
      rows.map((row, i) => row[n - 1 - i]),
    ];
    assert.deepEqual(
      new Set(lines.map((line) => line.reduce((a, b) => a + b))),
      new Set([(n ** 3 + n) / 2]),
      `order ${n}`,
    );
    assert.deepEqual(
      rows.flat().sort((a, b) => a - b),
      counting(n * n),
    );
  }
});

test("integer sums and products wrap as the operators do", () => {
  assert.equal(algae.sum(Int32Array.of(2 ** 31 - 1, 1)), -(2 ** 31));
  assert.equal(algae.product(algae.seq(20)), Number(BigInt.asIntN(32, 2432902008176640000n)));
});

test("gpskca gives a permutation that is no worse, for any graph", () => {
  const node = fc.integer({ min: 1, max: 25 });
  check(fc.array(fc.tuple(node, node), { maxLength: 60, size: "max" }), fc.boolean(), (edges, flag) => {
    const A = graph(25, edges);
    const v = algae.gpskca(A, flag);
    assert.deepEqual(algae.sort(v).toArray(), counting(25));
    assert.ok(algae.band(permuted(A, v)).get(flag ? 1 : 2) <= algae.band(A).get(flag ? 1 : 2));
  });
});

test("gpskca finds the narrow way through a shuffled grid", () => {
  const width = 12;
  const length = 300;
  algae.srand(3);
  const name = algae.isort(algae.rand(width * length)).toArray();
  const edges = name.flatMap((node, k) => [
    ...(k % width > 0 ? [[node, name[k - 1]]] : []),
    ...(k >= width ? [[node, name[k - width]]] : []),
  ]);
  const A = graph(width * length, edges);
  assert.ok(algae.band(permuted(A, algae.gpskca(A, true))).get(1) <= width + 1);
  assert.ok(algae.band(permuted(A, algae.gpskca(A))).get(2) <= width * width * length);
});

test("grep agrees with JavaScript on the expressions that they share", () => {
  const { choice } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { depthSize: "small", maxDepth: 2 },
      fc.constantFrom("a", "b", ".", "[^a]", "[a-b]", "\\w", "\\."),
      tie("choice").map((inner) => `(${inner})`),
    ),
    piece: fc.oneof(
      fc
        .tuple(tie("atom"), fc.constantFrom("", "", "*", "+", "?", "{2}", "{0,2}", "{1,}"))
        .map((parts) => parts.join("")),
      fc.constantFrom("^", "$", "\\b", "a"),
    ),
    choice: fc
      .array(
        fc.array(tie("piece"), { maxLength: 3 }).map((pieces) => pieces.join("")),
        { minLength: 1, maxLength: 2 },
      )
      .map((branches) => branches.join("|")),
  }));
  const texts = fc.array(fc.string({ unit: fc.constantFrom("a", "b", ".", " "), maxLength: 5 }), { minLength: 8 });
  check(choice, texts, (pattern, v) => {
    assert.deepEqual(
      algae.grep(pattern, v).toArray(),
      counting(v.length).filter((k) => new RegExp(pattern).test(v[k - 1])),
    );
  });
});

test("grep has POSIX's brackets, refuses bad patterns and does not backtrack", () => {
  const v = ["a]", "a\\", "a-", "é", "A1", "{x"];
  const cases = {
    "[]]": [1],
    "[\\]": [2],
    "[x-]": [3, 6],
    "^.$": [4],
    "[[:upper:]][[:digit:]]": [5],
    "{x": [6],
    "\\<1": [],
    "1\\>": [5],
  };
  for (const [pattern, found] of Object.entries(cases))
    assert.deepEqual(algae.grep(pattern, v).toArray(), found, pattern);
  for (const bad of ["(a", "[a", "a\\", "(a)\\1", "[z-a]", "[[:constructor:]]", "a{3,2}", "(".repeat(5000)]) {
    assert.throws(() => algae.grep(bad, v), { code: "ERR_OCTAVO_ARGUMENT" }, bad);
  }
  assert.throws(() => algae.grep("((a{999}){999}){999}", v), { code: "ERR_OCTAVO_LIMIT" });
  assert.equal(algae.grep("(a*)*b", "a".repeat(10_000)).ne, 0);
});

test("surprise gives every combination that it is asked for", () => {
  algae.srand(5);
  const choices = [
    ["integer", "real", "complex"],
    [0.05, 0.6, 1],
    ["general", "symmetric", "hermitian"],
    ["none", "diagonal", "positive_definite"],
  ];
  check(...choices.map((list) => fc.constantFrom(...list)), (type, density, symmetry, other) => {
    const x = algae.surprise(40, 40, type, density, symmetry, other);
    const unflagged = x.toNDArray();
    assert.deepEqual(
      [x.type, x.symmetry],
      [type, symmetry === "hermitian" && type !== "complex" ? "symmetric" : symmetry],
    );
    if (symmetry !== "general") assert.deepEqual(plain(algae[symmetry](unflagged)), plain(x));
    if (type === "integer") assert.ok(x.data.every(Number.isInteger));
    if (other === "diagonal") assert.deepEqual(algae.band(x).toArray(), [0, 0, 0, 0]);
    else assert.ok(Math.abs(algae.exsparse(x).values.ne / 1600 - density) < 0.08);
    if (other === "positive_definite") assert.deepEqual(chol(unflagged).shape, [40, 40]);
  });
  assert.equal(algae.surprise(1e5, 1e5, null, 1e-6).density, "sparse");
  assert.equal(algae.surprise(3, 3, null, 0).nn, 0);
});

test("one seed repeats rand, randn and select", () => {
  const draws = (seed) => {
    algae.srand(seed);
    return plain([algae.rand(), algae.randn([2, 2]), algae.select(algae.seq(1e6))]);
  };
  assert.deepEqual(draws(7), draws(7));
  assert.notDeepEqual(draws(7), draws(8));
  assert.notDeepEqual(draws(null), draws(null));
});
