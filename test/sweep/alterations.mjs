// Ways to spoil the arguments of a native call. Each changes the list in place and says what it did.
const EXTREMES = [0, 1, 2, -1, 0.5, NaN, Infinity, 1e5, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), 2 ** 40, 2 ** 53 - 1];

const pick = (roll, list) => list[roll(list.length)];
const otherNumber = (roll, x) => pick(roll, roll(2) ? EXTREMES : [x - 1, x + 1, 2 * x, -x]);

function resized(data, length) {
  return data.constructor.from({ length }, (_, k) => data[k % data.length] ?? 0);
}

function alterArray(roll, args, place) {
  const data = args[place];
  const kind = roll(5);
  if (kind < 2 && data.length > 0) {
    const k = pick(roll, [0, data.length - 1, roll(data.length)]);
    data[k] = otherNumber(roll, data[k]);
    return `[${k}] = ${data[k]}`;
  }
  if (kind === 2) {
    const alike = args.flatMap((arg, k) => (arg?.constructor === data.constructor ? [k] : []));
    const other = pick(roll, alike);
    args[place] = args[other];
    return `is argument ${other}`;
  }
  const length = pick(roll, [0, 1, 2, data.length - 2, data.length - 1, data.length + 2, 2 * data.length]);
  args[place] = resized(data, Math.max(length, 0));
  return `has length ${args[place].length}`;
}

/** Changes a size wherever it occurs, and the arrays with it, to get past the checks that compare them. */
function alterSize(roll, args, size) {
  const next = pick(roll, [0, 0, 1, size - 1, size + 1]);
  args.forEach((arg, k) => {
    if (arg === size) args[k] = next;
    if (!ArrayBuffer.isView(arg) || arg.length % size !== 0) return;
    const power = arg.length % size ** 2 === 0 && roll(4) > 0 ? 2 : 1;
    args[k] = resized(arg, (arg.length / size ** power) * next ** power);
  });
  return `and every other ${size} = ${next}`;
}

export function alter(roll, args) {
  const place = roll(args.length);
  const arg = args[place];
  const size = arg?.length ?? arg;
  const replace = (value) => {
    args[place] = value;
    return `= ${value}`;
  };
  let change;
  if (roll(20) === 0) change = replace(pick(roll, [null, "", 1, {}]));
  else if (roll(4) === 0 && Number.isInteger(size) && size > 0) change = alterSize(roll, args, size);
  else if (ArrayBuffer.isView(arg)) change = alterArray(roll, args, place);
  else if (typeof arg === "number") change = replace(otherNumber(roll, arg));
  else change = replace(typeof arg === "boolean" ? !arg : pick(roll, ["", "N", "zz"]));
  return `argument ${place} ${change}`;
}
