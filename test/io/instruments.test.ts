// The layouts of oscilloscopes and loggers, and dates and times.
import assert from "node:assert/strict";
import { onWarning } from "octavo";
import { readCsv } from "octavo/io";
import { test } from "vitest";
import { assertCoded, assertWithin } from "../support/assertions.js";
import { Mutator, RUNS } from "../support/mutations.js";

async function read(text, options) {
  const warnings = [];
  const previous = onWarning(({ message }) => warnings.push(message));
  return { ...(await readCsv(Buffer.from(text), options).finally(() => onWarning(previous))), warnings };
}

const ROWS = 30;
const level = (k) => ((k * 7) % 11) / 4 - 1;
const rows = (line) =>
  Array.from({ length: ROWS }, (_, k) => `${line(k, (k * 2e-5).toExponential(4), level(k))}\n`).join("");
const pad = (k) => String(k).padStart(2, "0");
const commas = (value) => String(value).replace(".", ",");
const LVM = "LabVIEW Measurement\t\nSeparator\tTab\nDecimal_Separator\t,\n***End_of_Header***\t\n\t\n";
const SEGMENT =
  "Channels\t1\t\nY_Unit_Label\tg\t\nX0\t0,0E+0\t\nDelta_X\t2,0E-5\t\n***End_of_Header***\t\t\nX_Value\taz\tComment\n";

/** The text, then the names, the units and the rate, and the column that holds the levels if it is not the second. */
const LAYOUTS = {
  "a row of units": [`X,CH1,\nSecond,Volt,\n${rows((_, t, v) => `${t},${v},`)}`, "X|CH1", "Second|Volt", 5e4],
  "numbers for names": [
    `x-axis,1,2\nsecond,Volt,Volt\n${rows((_, t, v) => `+${t},${v},0`)}`,
    "x-axis|1|2",
    "second|Volt|Volt",
    5e4,
  ],
  "start and increment": [
    `X,CH1,Start,Increment,\nSequence,Volt,-1e-3,2e-5\n${rows((k, _, v) => `${k},${v},`)}`,
    "X|CH1",
    "Sequence|Volt",
    5e4,
  ],
  "the same, padded": [
    `X,CH1,Start,Increment\nSequence,Volt,-1e-3,2e-5\n${rows((k, _, v) => `${k},${v},,`)}`,
    "X|CH1",
    "Sequence|Volt",
    5e4,
  ],
  "settings after the names": [
    `CH1(V),CH2(V),t0 = -1e-3s, tInc = 2e-5,\n${rows((_, __, v) => `1.5,${v},,`)}`,
    "CH1(V)|CH2(V)",
    "V|V",
    5e4,
  ],
  "settings beside the data": [
    rows(
      (k, t, v) =>
        `${['"Record Length",30,"Points"', '"Sample Interval",2e-5,s', '"",,', "Source,CH2,", "Vertical Units,A,", "Horizontal Units,s,"][k] ?? ",,"},${t},${v}`,
    ),
    "Time|CH2",
    "s|A",
    5e4,
  ],
  "settings beside a header": [
    `Record Length,30,,Source,CH1\nSample Interval,CH1:2e-5,,Second,Volt\n${rows((k, t, v) => `${k ? "," : "Model,S1"},,${t},${v}`)}`,
    "Source|CH1",
    "Second|Volt",
    5e4,
  ],
  "settings above": [
    `Model,M54\nFirmware Version,1.25\n\nHorizontal Units,s\nSample Interval,2e-05\nRecord Length,30\nVertical Units,V\nLabel,\nTIME,CH1\n${rows((_, t, v) => `${t},${v}`)}`,
    "TIME|CH1",
    "s|V",
    5e4,
  ],
  "settings for each channel": [
    `Record Length,Analog:30\nSample Interval,CH1:2.0E-5\nVertical Units,CH1:V\nSource,CH1\nSecond,Value\n${rows((_, t, v) => `${t},${v}`)}`,
    "Source|CH1",
    "Second|V",
    5e4,
  ],
  "settings and no header": [
    `Points:,30\nXInc:,2e-5\nXUnits:,second\nYUnits:,Volt\n${rows((_, t, v) => `${t},${v}`)}`,
    "",
    "second|Volt",
    5e4,
  ],
  "one column below settings": [
    `Memory Length,30,\nSource,CH1,\nSampling Period,2e-5,\nWaveform Data,\n${rows((_, __, v) => `${v},`)}`,
    "CH1",
    undefined,
    5e4,
    0,
  ],
  "settings for names": [
    `"TraceName","CH1"\n"VUnit","V"\n"HResolution",2e-5\n"HUnit","s"\n"HOffset",0\n${rows((_, __, v) => `,${v}`)}`,
    "Time|CH1",
    "s|V",
    5e4,
  ],
  "a column after the settings": [
    `X,CH1,Start,Increment,Site\nSequence,Volt,0,2e-5,\n${rows((k, _, v) => `${k},${v},,,lab`)}`,
    "X|CH1|Site",
    "Sequence|Volt|",
    5e4,
  ],
  "bracketed units": [
    `Zeit;Kanal A\n(ms);(mV)\n\n${rows((k, _, v) => `${commas((k / 50).toFixed(4))};${commas(v)}`)}`,
    "Zeit|Kanal A",
    "ms|mV",
    5e4,
  ],
  "a rate in a comment": [
    `#Oscilloscope\n#Sample rate: 50kHz\n#Samples: 30\n\nIndex,Channel 1 (V)\n${rows((k, _, v) => `${k},${v}`)}`,
    "Index|Channel 1 (V)",
    "|V",
    5e4,
  ],
  "units in the names": [`Time [s],Channel 0\n${rows((_, t, v) => `${t},${v}`)}`, "Time [s]|Channel 0", "s|", 5e4],
  "a logger's four headings": [
    `"TOA5","Mast","CR6"\n"TIMESTAMP","RECORD","Flux"\n"TS","RN","odd unit"\n"","","Smp"\n${rows((k, _, v) => `"2024-03-01 00:${pad(k)}:00",${k},${v}`)}`,
    "TIMESTAMP|RECORD|Flux",
    "TS|RN|odd unit",
    1 / 60,
    2,
  ],
  "events that most rows leave out": [
    `"Plot Title: 1"\n"#","Date Time, GMT-05:00","Temp, °F (S/N: 1)","Stopped (S/N: 1)"\n${rows((k, _, v) => `${k + 1},03/15/24 12:${pad(k)}:00 AM,${v}${k === ROWS - 1 ? ",Logged" : ""}`)}`,
    "#|Date Time, GMT-05:00|Temp, °F (S/N: 1)|Stopped (S/N: 1)",
    "||°F|",
    1 / 60,
    2,
  ],
  "settings above dates": [
    `Serial,1234\nInterval,60\nWhen,Level\n${rows((k, _, v) => `2024-03-01 00:${pad(k)},${v}`)}`,
    "When|Level",
    undefined,
    1 / 60,
  ],
  segments: [LVM + rows((k, _, v) => `${k % 15 ? "" : SEGMENT}\t${commas(v)}`), "X_Value|az|Comment", "s|g|", 5e4],
};

for (const [name, [text, names, units, fs, column = 1]] of Object.entries(LAYOUTS)) {
  test(`readCsv reads a table with ${name}`, async () => {
    for (const variant of [text, text.replaceAll("\n", "\r\n")]) {
      const table = await read(variant);
      assert.deepEqual([table.names.join("|"), table.units?.join("|"), table.warnings], [names, units, []]);
      assert.deepEqual(
        table.values.toArray().map((row) => row[column]),
        Array.from({ length: ROWS }, (_, k) => level(k)),
      );
      assertWithin([table.fs / fs, (table.times.data[1] - table.times.data[0]) * fs], [1, 1], 1e-9);
    }
  });
}

test("times that contradict the stated rate overrule it, and a spectrum has none", async () => {
  assert.equal((await read("# Interval: 1 s\nTime (s),v\n0,1.5\n0.1,2\n3,3\n3.2,4\n")).fs, undefined);
  assert.equal((await read("# Interval: 1 s\nTime (s),v\n0,1.5\n2,2\n4,3\n")).fs, 0.5);
  assert.equal((await read("# XUnits: Hz\n# XInc: 10\nv\n1.5\n2\n")).fs, undefined);
});

test("each spelling of a date and time gives its seconds", async () => {
  const expected = Date.UTC(2024, 2, 15, 13, 5, 9) / 1000;
  const spellings = [
    "2024-03-15T13:05:09Z",
    "2024-03-15 13:05:09.000",
    "2024-03-15T15:05:09+02:00",
    "15.03.2024 13:05:09",
    "15/03/2024 13:05:09",
    "3/15/24 1:05:09 PM",
    "2024/03/15;13:05:09",
    "15-Mar-2024 13:05:09",
    "Fri, March 15, 2024 13:05:09 GMT",
  ];
  for (const spelling of spellings) {
    const { times, values, warnings } = await read(`${spelling};1\n${spelling};2\n`);
    assert.deepEqual([spelling, [...times.data], values.data[0], warnings], [spelling, [expected, expected], NaN, []]);
  }
  assert.equal((await read('"Date, GMT-05:00",v\n2024-03-15 08:05:09,1\n')).times.data[0], expected);
  assert.deepEqual([...(await read("t,v\n23:59:59.5,1\n00:00:00,2\n")).times.data], [86399.5, 86400]);
  assert.equal((await read(`t,v\n${rows((k) => `2024-03-15T13:05:09.0000${pad(k)}Z,1`)}`)).fs, 1e6);
});

test("a date whose day and month could be swapped gets a warning, unless the option or a later row settles it", async () => {
  const text = "d,v\n01/03/2024,1\n02/03/2024,2\n03/03/2024,3\n";
  const guessed = await read(text);
  assert.match(guessed.warnings.join(), /line 2: "01\/03\/2024" was read with the day first.*dateOrder/);
  const told = await read(text, { dateOrder: "mdy" });
  assert.deepEqual([told.times.data[0], told.warnings], [Date.UTC(2024, 0, 3) / 1000, []]);
  const settled = await read(`${text}13/03/2024,4\n`);
  assert.deepEqual([settled.times.data[0], settled.warnings], [Date.UTC(2024, 2, 1) / 1000, []]);
  assert.match((await read("d,v\n2024-02-28,1\n2024-02-30,2\n2024-03-01,3\n")).warnings.join(), /line 3: .*NaN/);
});

test("a damaged layout is read or refused with a code", async () => {
  const mutator = new Mutator();
  const words = [...'",;\t \n:=#-/()', ..."0 -1 1e999 1e-320 99 s Increment Source Comment X_Value".split(" ")];
  const texts = Object.values(LAYOUTS).map(([text]) => text.slice(0, 420));
  for (let run = 0; run < RUNS; run++) await read(mutator.text(mutator.pick(texts), words)).catch(assertCoded);
});
