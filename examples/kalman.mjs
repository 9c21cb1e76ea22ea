// Tracks a point that drifts in a plane, from noisy fixes of its position.
// Usage: node examples/kalman.mjs
import { calc, eye, rng, zeros } from "octavo";

const STEPS = 2000;
const dt = 0.1;
rng(1);

// The state is [x; y; vx; vy]. Random accelerations move it, and only the position is seen.
const model = calc.all`
  F = [eye(2), ${dt}*eye(2); zeros(2), eye(2)];
  G = 0.3 * [${dt}^2/2 * eye(2); ${dt} * eye(2)];
  Q = G*G';
  H = [eye(2), zeros(2)];
  R = 2^2 * eye(2);
`;

const simulate = calc.compile`
  truth = F*truth + G*randn(2, 1);
  z = H*truth + chol(R)'*randn(2, 1);
`.with(model);

const step = calc.compile`
  x = F*x;  P = F*P*F' + Q;              % predict
  K = P*H' / (H*P*H' + R);
  x = x + K*(z - H*x);  P = P - K*H*P;   % correct
`.with(model);

let truth = calc`[0; 0; 1; 0.5]`;
let z;
let x = zeros(4, 1);
let P = calc`100 * ${eye(4)}`;
let ofFixes = 0;
let ofTrack = 0;
for (let k = 0; k < STEPS; k++) {
  ({ truth, z } = simulate.all({ truth }));
  ({ x, P } = step.all({ x, P, z }));
  ofFixes += calc.number`sumsq(${z} - ${truth}(1:2))`;
  ofTrack += calc.number`sumsq(${x}(1:2) - ${truth}(1:2))`;
}

console.log(`RMS error of the fixes: ${Math.sqrt(ofFixes / STEPS).toFixed(2)}`);
console.log(`RMS error of the track: ${Math.sqrt(ofTrack / STEPS).toFixed(2)}`);
console.log(`The filter expects:     ${calc.number`sqrt(trace(${P}(1:2, 1:2)))`.toFixed(2)}`);
