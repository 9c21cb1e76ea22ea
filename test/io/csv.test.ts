import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { array, ndarray, onWarning } from "octavo";
import { readCsv, writeCsv } from "octavo/io";
import { test } from "vitest";
import { scratchFolder } from "../support/scratch.mjs";

const path = scratchFolder();
const read = (text, options) => readCsv(Buffer.from(text), options);
const rowsOf = async (text, options) => (await read(text, options)).values.toArray();

const CLEAN = "time,level\n0,1.5\n1,-1234.25\n2,3\n";
const ROWS = [
  [0, 1.5],
  [1, -1234.25],
  [2, 3],
];

const SAME_TABLE = {
  clean: CLEAN,
  "a byte-order mark": `\ufeff${CLEAN}`,
  "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
  "big-endian UTF-16 without a mark": Buffer.from(CLEAN, "utf16le").swap16(),
  gzip: gzipSync(CLEAN),
  CRLF: CLEAN.replaceAll("\n", "\r\n"),
  CR: CLEAN.replaceAll("\n", "\r"),
  "no last line end": CLEAN.trim(),
  "a DOS end mark": `${CLEAN}\x1a`,
  tabs: CLEAN.replaceAll(",", "\t"),
  bars: CLEAN.replaceAll(",", "|"),
  "aligned columns": CLEAN.replaceAll(",", "    ").replaceAll("\n", " \n  "),
  "padded commas": CLEAN.replaceAll(",", ",\t"),
  "semicolons and decimal commas": CLEAN.replaceAll(",", ";").replaceAll(".", ","),
  "spaces and decimal commas": CLEAN.replaceAll(",", " ").replaceAll(".", ","),
  "quoted decimal commas": 'time,level\n0,"1,5"\n1,"-1.234,25"\n2,3\n',
  "grouped thousands": CLEAN.replace("-1234.25", '"-1,234.25"'),
  "an accountant's spelling": CLEAN.replace("-1234.25", '"($1,234.25)"'),
  "a typographic minus": CLEAN.replace("-", "−"),
  "quotes everywhere": CLEAN.replace(/[^,\n]+/g, '"$&"'),
  "a declared delimiter": `sep=;\n${CLEAN.replaceAll(",", ";")}`,
  "a title": `Levels of 2024, corrected\n\n${CLEAN}`,
  "a padded title": `Levels,\n,\n${CLEAN}`,
  "a row of units": CLEAN.replace("\n", "\n(s),(m)\n"),
  comments: `# by "someone\n${CLEAN.replace("1,-", "# 9,9\n1,-")}`,
  "a commented header": `# ${CLEAN}`,
  "blank rows": CLEAN.replaceAll("\n", "\n\n,\n"),
  "a delimiter after each line": CLEAN.replaceAll("\n", ",\n"),
  "a note at the end": `${CLEAN}\nSource: a gauge\n`,
};

for (const [form, text] of Object.entries(SAME_TABLE)) {
  test(`readCsv reads a file with ${form}`, async () => {
    const { values, names } = await read(text);
    assert.deepEqual([names, values.toArray()], [["time", "level"], ROWS]);
  });
}

test("empty cells and columns of text are NaN", async () => {
  const { values, names, textColumns } = await read(
    'date,site,x\n2024-01-02,"a,\nb",\n2024-01-03,#2,NA\n01/04/2024,c,7\n',
  );
  assert.deepEqual(
    [names, textColumns],
    [
      ["date", "site", "x"],
      [1, 2],
    ],
  );
  assert.deepEqual(values.toArray(), [
    [NaN, NaN, NaN],
    [NaN, NaN, NaN],
    [NaN, NaN, 7],
  ]);
  assert.deepEqual(await rowsOf("a,b\n#N/A,1\n2,-999\n", { missing: ["-999"] }), [
    [NaN, 1],
    [2, NaN],
  ]);
  assert.deepEqual(await rowsOf("x\nNaN\n1\n-Inf\n"), [[NaN], [1], [-Infinity]]);
});

test("missing values keep their row and column without a header", async () => {
  for (const word of ["NaN", "NA"]) {
    assert.deepEqual(await rowsOf(`${word},${word}\n1,2\n`), [
      [NaN, NaN],
      [1, 2],
    ]);
    assert.deepEqual(await rowsOf(`1,${word}\n2,${word}\n`), [
      [1, NaN],
      [2, NaN],
    ]);
  }
  assert.deepEqual(await rowsOf("NaN,NaN\n"), [[NaN, NaN]]);
});

test("the header tells one column of decimal commas from two columns", async () => {
  assert.deepEqual(await rowsOf("x\n1,5\n2,25\n"), [[1.5], [2.25]]);
  assert.deepEqual(await rowsOf("x,y\n1,5\n2,25\n"), [
    [1, 5],
    [2, 25],
  ]);
  assert.deepEqual(await read("1,5\n2,25\n"), {
    values: array([
      [1, 5],
      [2, 25],
    ]),
    names: [],
    textColumns: [],
  });
});

test("names may be numbers", async () => {
  assert.deepEqual((await read("x,2020,2021\n1,2,3\n4,5,6\n")).names, ["x", "2020", "2021"]);
  assert.deepEqual((await read("2020,2021\n1,2\n", { header: true })).names, ["2020", "2021"]);
});

test("a code page is announced, or named by the caller", async () => {
  const warnings = [];
  const previous = onWarning(({ message }) => warnings.push(message));
  assert.deepEqual((await read(Buffer.from("\xb0C,\x80\n1,2\n", "latin1"))).names, ["°C", "€"]);
  assert.deepEqual((await read(Buffer.from("\xe4\xe0,x\n1,2\n", "latin1"), { encoding: "windows-1251" })).names, [
    "да",
    "x",
  ]);
  onWarning(previous);
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /^readCsv: .*encoding/);
});

test("a row of totals and a blank line in one column are left out, with a warning", async () => {
  const warnings = [];
  const previous = onWarning(({ message }) => warnings.push(message));
  assert.deepEqual(await rowsOf("site,x\n-,-\nTotal,1\nb,2\nc,3\nTotal,6\n"), [
    [NaN, 1],
    [NaN, 2],
    [NaN, 3],
  ]);
  assert.deepEqual(await rowsOf("x\n1\n\n2\n\n"), [[1], [2]]);
  onWarning(previous);
  assert.match(warnings.join("\n"), /^readCsv: line 6: .*totals.*\nreadCsv: line 3: a blank line[^\n]*$/);
});

const REFUSED = {
  "a short row": [`${CLEAN}4\n5,6\n`, /line 5: expected 2 cells, got 1/],
  "a long row": [`${CLEAN}4,5,6\n`, /line 5: expected 2 cells, got 3/],
  "a word among numbers": [`${CLEAN}4,high\n`, /line 5: .*"level".*"high"/],
  "a slip in the first row": [CLEAN.replace("1.5", "1.5x"), /line 2: /],
  "a word beside the first date": ["day,x\n2024-01-01,low\n2024-01-02,1\n2024-01-03,2\n", /line 2: .*"low"/],
  "a short first row": [CLEAN.replace("0,1.5", "0"), /line 2: /],
  "a second header": [CLEAN + CLEAN, /line 5: /],
  "text amid the data": [`${CLEAN}Part two\n4,5\n`, /line 5: /],
  "an open quote": [`${CLEAN}4,"5\n6,7\n`, /line 5: a quote is never closed/],
  "an ambiguous separator": ["a;b\n1;1.234\n2;5.678\n", /line 2: "1.234" may be 1.234 or 1234/],
  "both decimal signs": ["a;b\n1;1.5\n2;2,5\n", /line 3: /],
  "commas in both roles": ["a,b\n1,2,5\n2,3,5\n", /line 1: /],
  "no rows": ["", /no rows/],
  "no numbers": ["a,b\nc,d\n", /no numbers/],
  "zero bytes": ["1,2\n\0\x01\x02 and then much more text", /not a text file/],
};

for (const [fault, [text, message]] of Object.entries(REFUSED)) {
  test(`readCsv refuses ${fault}`, () => assert.rejects(read(text), { code: "ERR_OCTAVO_FORMAT", message }));
}

test("the decimal option settles an ambiguous file", async () => {
  assert.deepEqual(await rowsOf("a;b\n1;1.234\n", { decimal: "," }), [[1, 1234]]);
  assert.deepEqual(await rowsOf("a;b\n1;1.234\n", { decimal: "." }), [[1, 1.234]]);
});

test("every double survives writing and reading", async () => {
  const rows = fc.array(fc.tuple(fc.double(), fc.double()), { minLength: 1 });
  const property = fc.asyncProperty(rows, fc.constantFrom(",", "\t", " "), async (values, delimiter) => {
    await writeCsv(path("any.csv"), values, { names: ["a b", "c"], delimiter });
    assert.deepEqual(await readCsv(path("any.csv")), { values: array(values), names: ["a b", "c"], textColumns: [] });
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("complex values are read only when asked for", async () => {
  const values = array([
    [
      { re: 1, im: -2.5e-7 },
      { re: -Infinity, im: 3 },
    ],
  ]);
  await writeCsv(path("z.csv"), values);
  assert.deepEqual((await readCsv(path("z.csv"), { complex: true })).values, values);
  await assert.rejects(readCsv(path("z.csv")), /complex option/);
});

test("tall and wide files cross chunk boundaries whole, and errors keep their line", async () => {
  const data = Float64Array.from({ length: 300_000 }, (_, k) => Math.sin(k));
  for (const shape of [
    [2, 150_000],
    [100_000, 3],
  ]) {
    await writeCsv(path("big.csv"), ndarray(data, shape));
    assert.deepEqual((await readCsv(path("big.csv"))).values, ndarray(data, shape));
  }
  writeFileSync(path("big.csv"), `${readFileSync(path("big.csv"), "utf8").replaceAll("\n", "\r\n")}1,2,x\r\n`);
  await assert.rejects(readCsv(path("big.csv")), /readCsv: line 100001: /);
});

test("names stay text in a spreadsheet, and read back as they were", async () => {
  const names = ["=1+1", "@x", "-a", '+"b",c', "2020", "'q"];
  await writeCsv(path("names.csv"), { values: [[1, 2, 3, 4, 5, 6]], names });
  assert.equal(readFileSync(path("names.csv"), "utf8"), `'=1+1,'@x,'-a,"'+""b"",c",'2020,''q\n1,2,3,4,5,6\n`);
  assert.deepEqual((await readCsv(path("names.csv"))).names, names);
});

test("a name that passes for a number, a date or a formula in any locale is guarded", async () => {
  const CELLS = {
    TRUE: "'TRUE",
    NaN: "'NaN",
    "(5)": "'(5)",
    $5: "'$5",
    MARCH1: "'MARCH1",
    "May 1, 2020": `"'May 1, 2020"`,
    "#N/A": "'#N/A",
    "＝1+1": "'＝1+1",
    "a;=1+1": `"a;'=1+1"`,
    "a\n@b": `"a\n'@b"`,
    "[0,-1]": '"[0,-1]"',
    market1: "market1",
  };
  for (const [name, cell] of Object.entries(CELLS)) {
    await writeCsv(path("name.csv"), [1], { names: [name] });
    assert.equal(readFileSync(path("name.csv"), "utf8"), `${cell}\n1\n`);
    assert.deepEqual((await readCsv(path("name.csv"))).names, [name]);
  }
});

test("any names read back as they were", async () => {
  const unit = fc.constantFrom(..."a 1 2020 . , ; ' \" = - + @ # % ( ) $ NaN true".split(" "), " ", "\t");
  const name = fc.string({ unit, maxLength: 3 }).filter((text) => text !== "" && text === text.trim());
  const lists = fc.array(name, { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(lists, fc.constantFrom(",", ";", "\t"), async (names, delimiter) => {
    const values = array([names.map(() => 1.5), names.map(() => 2)]);
    await writeCsv(path("names.csv"), values, { names, delimiter });
    assert.deepEqual(await readCsv(path("names.csv")), { values, names, textColumns: [] });
  });
  await fc.assert(property, { seed: 4, numRuns: 300 });
});

test("a row may be longer than the sample that the form is detected from", async () => {
  const { values } = await read(`${`0.5${" ".repeat(1000)},`.repeat(18_000)}7\n`, { delimiter: "," });
  assert.deepEqual([values.shape, values.data.at(-1)], [[1, 18_001], 7]);
  await assert.rejects(read(`${"1,".repeat(2 ** 21)}1\n`, { delimiter: "," }), { code: "ERR_OCTAVO_LIMIT" });
});

test("rows are kept in order around a quoted cell that spans many chunks", async () => {
  const rows = "a,1\n".repeat(600);
  const { values } = await read(`${rows}"${"x\n".repeat(3e6)}",2\n${rows}b,3`);
  assert.deepEqual([values.shape, values.get(601, 2), values.get(1202, 2)], [[1202, 2], 2, 3]);
});

test("quotes, comments and titles do not mislead the choice of delimiter", async () => {
  assert.deepEqual(await rowsOf('x,y\n// say "a, "b\n30,1\n30,2\n'), [
    [30, 1],
    [30, 2],
  ]);
  assert.deepEqual(await rowsOf('"","a, b","1"\n"2","a, b","3"\n"4","a, b","5"\n'), [
    [NaN, NaN, 1],
    [2, NaN, 3],
    [4, NaN, 5],
  ]);
  assert.deepEqual(await rowsOf("Run 3\nx y\n1,5 1,5\n0,5 2,5\n4,5 3,5\n"), [
    [1.5, 1.5],
    [0.5, 2.5],
    [4.5, 3.5],
  ]);
  await assert.rejects(read("Rome 1,5\nOslo 2,5\n"), {
    code: "ERR_OCTAVO_FORMAT",
    message: /line 1: .*delimiter option/,
  });
});

test("a comment that fits the columns is read with a warning", async () => {
  const messages = [];
  const previous = onWarning(({ message }) => messages.push(message));
  const { values } = await read("name;x\nsales;1\n% change;2\ncosts;3\n");
  onWarning(previous);
  assert.equal(values.shape[0], 3);
  assert.match(messages.join(), /line 3: this starts like a comment/);
});

test("short decimals are rounded as JavaScript rounds them, with either sign of decimal", async () => {
  const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
  const cells = fc.sample(fc.tuple(fc.constantFrom("", "-", "+"), digits(9), digits(9)), { seed: 2, numRuns: 3000 });
  const expected = Float64Array.from(cells, ([sign, whole, fraction]) => Number(`${sign}${whole}.${fraction}`));
  for (const decimal of [".", ","]) {
    const text = cells.map(([sign, whole, fraction]) => `${sign}${whole}${decimal}${fraction}\n`).join("");
    assert.deepEqual((await read(text, { decimal, delimiter: ";" })).values.data, expected);
  }
});
