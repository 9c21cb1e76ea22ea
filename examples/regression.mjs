// Fits a linear model by least squares, with standard errors and p-values. It suits Longley's table of employment,
// whose predictors are so nearly collinear that the normal equations lose most of their digits.
//
//   node regression.mjs longley.csv
//
// The file has a header. Its first column numbers the rows, its second is the response, and the rest are predictors.
import * as o from "octavo";
import { readCsv } from "octavo/io";

const [path] = process.argv.slice(2);
if (!path) {
  console.error("usage: node regression.mjs longley.csv");
  process.exit(2);
}
const { values, names } = await readCsv(path);
const y = o.index(values, ":", 2);
const X = o.horzcat(o.ones(y.size, 1), o.index(values, ":", { from: 3 }));
const [observations, terms] = X.shape;
const freedom = observations - terms;

const [estimates, errors, residualVariance] = o.lscov.all(X, y);
const t = o.rdivide(estimates, errors);
const p = o.times(2, o.tcdf(o.abs(t), freedom, "upper"));

const printRow = (name, cells) => console.log(name.padEnd(10) + cells.map((cell) => cell.padStart(15)).join(""));
printRow("Term", ["Estimate", "Std. error", "t", "p"]);
["Intercept", ...names.slice(2)].forEach((name, k) => {
  const cells = [estimates, errors, t, p].map((column) => column.get(k + 1).toPrecision(8));
  printRow(name, cells);
});

const unexplained = (residualVariance.item() * freedom) / (o.var(y, "all") * (observations - 1));
const F = ((1 - unexplained) * freedom) / (unexplained * (terms - 1));
const chance = o.fcdf(F, terms - 1, freedom, "upper");
console.log(`R squared: ${(1 - unexplained).toFixed(6)}`);
console.log(`F(${terms - 1}, ${freedom}): ${F.toFixed(3)}, p = ${chance.toPrecision(4)}`);
