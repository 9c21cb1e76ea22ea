// Files that can be read in two ways: the usual reading, the warning, and the option that selects the other.
import assert from "node:assert/strict";
import fc from "fast-check";
import { onWarning } from "octavo";
import { readCsv } from "octavo/io";
import { test } from "vitest";

/** The rows as text, such as "1 5; 2 25", with the names and the warnings. */
async function read(text, options) {
  const warnings = [];
  const previous = onWarning(({ code, message }) => warnings.push(`${code} ${message}`));
  const { values, names } = await readCsv(Buffer.from(text), options).finally(() => onWarning(previous));
  const rows = values.toArray().map((row) => row.join(" "));
  return { rows: rows.join("; "), names, warnings };
}

async function assertQuiet(text, options, rows, names = []) {
  assert.deepEqual(await read(text, options), { rows, names, warnings: [] });
}

async function assertWarns(text, pattern) {
  const { warnings } = await read(text);
  assert.equal(warnings.length, 1, text);
  assert.match(warnings[0], /^WARN_OCTAVO_ARGUMENT readCsv: /);
  assert.match(warnings[0], pattern);
}

test("the decimal option reads commas as decimal signs where no header says otherwise", async () => {
  await assertQuiet("1,5\n2,25\n", {}, "1 5; 2 25");
  await assertQuiet("1,5\n2,25\n", { decimal: "," }, "1.5; 2.25");
  await assertQuiet("1.234,5\n2.345,25\n", { decimal: "," }, "1234.5; 2345.25");
  await assertQuiet("Rome 1,5\nOslo 2,5\n", { decimal: "," }, "NaN 1.5; NaN 2.5");
  await assertQuiet("a,b\n1,5\n2,25\n", { decimal: "," }, "1 5; 2 25", ["a", "b"]);
  await assertQuiet('0,"1,5"\n1,"2,25"\n', { decimal: "," }, "0 1.5; 1 2.25");
});

const TORN = {
  "1,5\n7,05\n": "1.5; 7.05",
  "-0,5\n3,1\n": "-0.5; 3.1",
  "1,25E-03\n2,5E+01\n": "0.00125; 25",
  "1 200,5\n300,5\n": "1200.5; 300.5",
  "1.234.567,5\n2.345.678,25\n": "1234567.5; 2345678.25",
  "1,50 €\n2,05 €\n": "1.5; 2.05",
  "1,5 225,25\n3,5 400,75\n": "1.5 225.25; 3.5 400.75",
};

test("cells that only decimal commas explain get a warning", async () => {
  for (const [text, rows] of Object.entries(TORN)) {
    await assertWarns(text, /line \d: .* may be a decimal sign; set the decimal option/);
    await assertQuiet(text, { decimal: "," }, rows);
    assert.deepEqual((await read(text, { delimiter: "," })).warnings, []);
  }
});

test("a column that reads as well with decimal commas gets a warning", async () => {
  for (const text of [
    "20,5\n21,3\n19,8\n22,1\n",
    "3,14\n2,71\n1,41\n",
    "0,5\n0,25\n0,125\n",
    "5,50\n7,25\n6,75\n5,10\n",
  ])
    await assertWarns(text, /may be a decimal sign/);
  for (const text of ["0,7\n10,3\n20,9\n30,4\n", "5,10\n3,7\n8,120\n1,4\n", "5,1\n3,-7\n8,2\n1,4\n", "4,1\n1,3\n"])
    assert.deepEqual((await read(text)).warnings, [], text);
});

test("other tables of integers get no warning", async () => {
  const cell = fc.oneof(fc.nat(9), fc.nat(999), fc.integer());
  const tables = fc
    .constantFrom(1, 3, 4)
    .chain((width) => fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1 }));
  const property = fc.asyncProperty(tables, fc.constantFrom(",", ", ", ";"), (table, delimiter) =>
    assertQuiet(table.map((row) => row.join(delimiter)).join("\n"), {}, table.map((row) => row.join(" ")).join("; ")),
  );
  await fc.assert(property, { seed: 3, numRuns: 500 });
  await assertQuiet("2024,01\n2024,02\n", {}, "2024 1; 2024 2");
  await assertQuiet("1,007\n2,013\n3,100\n", {}, "1 7; 2 13; 3 100");
  await assertQuiet("09,05\n10,30\n", {}, "9 5; 10 30");
});

test("two columns of integers under one title are not joined in silence", async () => {
  const text = "Counts\n1,5\n2,20\n";
  await assertWarns(text, /line 3: "2,20" was read as one number/);
  await assertQuiet(text, { delimiter: "," }, "1 5; 2 20");
  await assertQuiet(text, { decimal: "." }, "1 5; 2 20");
  await assertQuiet("x\n1,50\n2,25\n", {}, "1.5; 2.25", ["x"]);
});

test("a header that may be a title or damaged data gets a warning", async () => {
  const titled = "Gauge report\n\n1.5\n2.5\n";
  await assertWarns(titled, /line 1: "Gauge report" .* may be a title; set the header option/);
  await assertQuiet(titled, { header: false }, "1.5; 2.5");
  await assertQuiet(titled, { header: true }, "1.5; 2.5", ["Gauge report"]);
  await assertQuiet("Sea level\n1.5\n2.5\n", {}, "1.5; 2.5", ["Sea level"]);
  await assertWarns("about 0.5,2\n1,2\n3,4\n", /line 1: .* may be damaged data/);
  await assertQuiet("PM2.5\n1\n2\n", {}, "1; 2", ["PM2.5"]);
});

test("a spreadsheet's day numbers get a warning, and textColumns says what is text", async () => {
  const text = "startDate,x\n45292,1\n45293.5,2\n";
  const names = ["startDate", "x"];
  await assertWarns(text, /"startDate" .* days since 1899-12-30; the textColumns option/);
  await assertQuiet(text, { textColumns: [1] }, "NaN 1; NaN 2", names);
  await assertQuiet(text, { textColumns: [] }, "45292 1; 45293.5 2", names);
  await assertQuiet("date,updates\n20240101,45292\n", {}, "20240101 45292", ["date", "updates"]);
  await assert.rejects(read("a,b\nx,1\n", { textColumns: [] }), /line 2: expected a real number/);
  for (const textColumns of [[0], [3], [1.5], 1, new Array(2 ** 31)])
    await assert.rejects(read(text, { textColumns }), { code: "ERR_OCTAVO_ARGUMENT", message: /textColumns/ });
});
