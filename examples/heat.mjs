// The heat equation u_t = u_xx on a rod whose ends are held at 0, by an explicit and an implicit method.
// Usage: node examples/heat.mjs [PICTURE.png]
import { calc } from "octavo";
import { line } from "octavo/plot";

const n = 200;
const duration = 0.05;
const h = 1 / n;
const x = calc`linspace(0, 1, ${n} + 1)'`;
const exactAt = calc.compile`exp(-pi^2*t) * sin(pi*${x}) + exp(-25*pi^2*t) * sin(5*pi*${x}) / 2`;

// Forward Euler is stable while r = dt / h^2 is at most 1/2.
const smallSteps = 5000;
const explicitStep = calc.compile`
  u(2:end-1) += ${duration / smallSteps / h ** 2} * (u(1:end-2) - 2*u(2:end-1) + u(3:end))
`;
let explicit = exactAt({ t: 0 });
for (let k = 0; k < smallSteps; k++) explicit = explicitStep({ u: explicit });

// Crank-Nicolson takes long steps, each a sparse solve with one factorization.
const longSteps = 50;
const { left, right } = calc.all`
  m = ${n} - 1;
  L = spdiags(ones(m, 1) * [1 -2 1], -1:1, m, m) * ${duration / longSteps / h ** 2};
  left = decomposition(speye(m) - L/2);
  right = speye(m) + L/2;
`;
let implicit = exactAt({ t: 0 });
for (let k = 0; k < longSteps; k++) implicit = calc`[0; ${left} \ (${right} * ${implicit}(2:end-1)); 0]`;

const exact = exactAt({ t: duration });
console.log(`Largest error, explicit: ${calc.number`max(abs(${explicit} - ${exact}))`.toExponential(1)}`);
console.log(`Largest error, implicit: ${calc.number`max(abs(${implicit} - ${exact}))`.toExponential(1)}`);

const [picture] = process.argv.slice(2);
if (picture)
  await line(x, calc`[${exactAt({ t: 0 })}, ${implicit}]`, { title: "The rod, before and after" }).save(picture);
