// Finds the yearly cycle in the weekly record of carbon dioxide at Mauna Loa, which has gaps.
//
//   node co2-cycle.mjs co2.csv
//
// The file has a column of dates, written as 19580329, and one of concentrations in ppm, with empty cells for gaps.
import * as o from "octavo";
import { readCsv } from "octavo/io";

const MILLISECONDS_A_YEAR = 365.2425 * 24 * 3600 * 1000;

function yearOf(date) {
  const time = Date.UTC(Math.floor(date / 10000), (Math.floor(date / 100) % 100) - 1, date % 100);
  return 1970 + time / MILLISECONDS_A_YEAR;
}

const [path] = process.argv.slice(2);
if (!path) {
  console.error("usage: node co2-cycle.mjs co2.csv");
  process.exit(2);
}
const { values } = await readCsv(path);
const weeks = values.shape[0];
const measured = o.index(values, o.isfinite(o.index(values, ":", 2)), ":");
const years = o.index(measured, ":", 1).data.map(yearOf);
const co2 = o.index(measured, ":", 2).data;
console.log(`${co2.length} measurements, with ${weeks - co2.length} weeks missing`);

// The rise over the decades would swamp the cycle, so a parabola is taken out first.
const [trend, , mu] = o.polyfit.all(years, co2, 2);
const swing = o.minus(co2, o.polyval(trend, years, [], mu));

// Up to 4 cycles a year, at 20 times the resolution of the record.
const [power, f, , falseAlarm] = o.plomb.all(swing, years, 4, 20, "power");
const peak = o.max.all(power)[1].get(1);
console.log(`Period: ${(1 / f.get(peak)).toFixed(4)} years (${f.get(peak).toFixed(4)} cycles a year)`);
console.log(`Amplitude: ${Math.sqrt(2 * power.get(peak)).toFixed(4)} ppm`);
console.log(`False-alarm probability: ${falseAlarm.get(peak).toPrecision(2)}`);
