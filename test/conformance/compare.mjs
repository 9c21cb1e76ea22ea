// Compares a result with a recorded value. Every function throws an Error that says what differs.

const at = (array, k) => [array.re[k], array.im?.[k] ?? 0];
const show = ([re, im]) => (im ? `${re}${im < 0 ? "" : "+"}${im}i` : `${re}`);

function distance([ar, ai], [br, bi]) {
  const nan = (re, im) => Number.isNaN(re) || Number.isNaN(im);
  if (nan(ar, ai) || nan(br, bi)) return nan(ar, ai) && nan(br, bi) ? 0 : Infinity;
  return Math.hypot(ar === br ? 0 : ar - br, ai === bi ? 0 : ai - bi);
}

function magnitude(z) {
  const size = Math.hypot(...z);
  return Number.isFinite(size) ? size : 0;
}

/**
 * Options: `tol` is relative to the largest expected magnitude (to 1 where all are below tol), or with
 * `rel` to each element; `unordered` matches a vector as a set; `mayBeComplex` allows a zero imaginary part.
 */
export function compare(actual, expected, options, where = "result") {
  if (typeof expected === "string") {
    if (actual !== expected) throw new Error(`${where} is ${JSON.stringify(actual)}, expected "${expected}"`);
  } else if (expected.cell) {
    if (actual.cell?.length !== expected.cell.length)
      throw new Error(`${where} is not a list of ${expected.cell.length}`);
    expected.cell.forEach((item, k) => compare(actual.cell[k], item, options, `${where}[${k}]`));
  } else if (expected.struct) {
    for (const [key, item] of Object.entries(expected.struct)) {
      if (actual.struct?.[key] === undefined) throw new Error(`${where} has no member ${key}`);
      compare(actual.struct[key], item, options, `${where}.${key}`);
    }
  } else {
    compareKind(actual, expected, options, where);
    compareNumbers(actual, expected, options, where);
  }
}

export function compareKind(actual, expected, { unordered, mayBeComplex }, where) {
  if (!actual.shape) throw new Error(`${where} is not numeric`);
  const bothEmpty = actual.re.length === 0 && expected.re.length === 0;
  const isVector = ({ shape }) => shape.length === 2 && shape.includes(1);
  const sameSet = unordered && isVector(actual) && isVector(expected) && actual.re.length === expected.re.length;
  if (!bothEmpty && !sameSet && actual.shape.join() !== expected.shape.join()) {
    throw new Error(`${where} is ${actual.shape.join("x")}, expected ${expected.shape.join("x")}`);
  }
  if (bothEmpty) return;
  if (actual.im && !expected.im && !mayBeComplex) throw new Error(`${where} is complex, expected real`);
  if (actual.scalar) return;
  const [have, want] = [actual.class ?? "double", expected.class ?? "double"];
  if (have !== want) throw new Error(`${where} is ${have}, expected ${want}`);
  if (Boolean(actual.sparse) !== Boolean(expected.sparse)) {
    throw new Error(`${where} should be ${expected.sparse ? "sparse" : "dense"}`);
  }
}

function compareNumbers(actual, expected, { tol: given, rel, unordered }, where) {
  const tol = given ?? (expected.class === "single" ? 1e-4 : 1e-10);
  const largest = expected.re.reduce((most, _, k) => Math.max(most, magnitude(at(expected, k))), 0);
  const scale = largest < Math.min(tol, 1e-12) ? 1 : largest;
  const unused = new Set(unordered && expected.shape.includes(1) ? actual.re.keys() : []);
  for (let k = 0; k < expected.re.length; k++) {
    const want = at(expected, k);
    let match = k;
    if (unused.size > 0) {
      match = [...unused].reduce((best, j) =>
        distance(at(actual, j), want) < distance(at(actual, best), want) ? j : best,
      );
      unused.delete(match);
    }
    const allowed = tol * (rel ? magnitude(want) || 1e-3 : scale);
    if (!(distance(at(actual, match), want) <= allowed)) {
      throw new Error(`${where}(${k + 1}) is ${show(at(actual, match))}, expected ${show(want)}`);
    }
  }
}

/** Compares printed text word by word, numbers within `tol` of the largest on their line. */
export function compareText(actual, expected, tol = 1e-9) {
  const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
  const words = (text) => text.match(/[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[A-Za-z_]+|\S/gi) ?? [];
  const have = words(actual);
  let next = 0;
  for (const line of expected.split("\n")) {
    const want = words(line);
    const scale = Math.max(0, ...want.filter((word) => NUMBER.test(word)).map((word) => Math.abs(word)));
    for (const word of want) {
      const got = have[next++];
      const near = NUMBER.test(word) && NUMBER.test(got ?? "") && Math.abs(got - word) <= Math.max(tol * scale, 1e-12);
      if (got !== word && !near) throw new Error(`printed ${got ?? "nothing"} for ${word} in: ${line.trim()}`);
    }
  }
  if (next < have.length) throw new Error(`printed more than expected: ${have.slice(next, next + 8).join(" ")}`);
}
