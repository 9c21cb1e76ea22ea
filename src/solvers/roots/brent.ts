// Brent, "Algorithms for Minimization without Derivatives" (1973), chapter 4.

export interface Sample {
  readonly x: number;
  readonly y: number;
}

/** The step from `best` to the root of the inverse parabola through three samples, or of the line through two. */
function interpolatedStep(best: Sample, last: Sample, far: Sample): number {
  const weight = (own: Sample, other: Sample) => other.y / (other.y - own.y);
  if (last === far) return (last.x - best.x) * weight(last, best);
  return (
    (last.x - best.x) * weight(last, best) * weight(last, far) +
    (far.x - best.x) * weight(far, best) * weight(far, last)
  );
}

/**
 * Narrows a bracket to the tolerance, or until `mustStop`. The root always lies between `best` and `far`, and `last`
 * is the best sample before the present one.
 */
export function narrowed(
  sample: (x: number) => Sample,
  first: Sample,
  second: Sample,
  tolerance: number,
  mustStop?: (best: Sample, far: Sample) => boolean,
): [best: Sample, far: Sample] {
  let best = second;
  let last = first;
  let far = first;
  let step = Infinity;
  let stepBefore = Infinity;
  for (;;) {
    if (Math.abs(far.y) < Math.abs(best.y)) [best, last, far] = [far, best, best];
    const least = 2 * Number.EPSILON * Math.abs(best.x) + tolerance / 2 + Number.MIN_VALUE;
    const half = far.x / 2 - best.x / 2;
    if (best.y === 0 || Math.abs(half) <= least || mustStop?.(best, far)) return [best, far];
    const isImproving = Math.abs(stepBefore) >= least && Math.abs(last.y) > Math.abs(best.y);
    const proposal = isImproving ? interpolatedStep(best, last, far) : NaN;
    const isSafe =
      proposal / half >= 0 && Math.abs(proposal) < Math.min(1.5 * Math.abs(half) - least / 2, Math.abs(stepBefore) / 2);
    [stepBefore, step] = isSafe ? [step, proposal] : [half, half];
    last = best;
    best = sample(best.x + (Math.abs(step) > least ? step : Math.sign(half) * least));
    if (best.y > 0 === far.y > 0) {
      far = last;
      step = stepBefore = best.x - last.x;
    }
  }
}
