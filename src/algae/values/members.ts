import { failure } from "../../core/errors.js";
import { isArray, Matrix, Vector } from "./arrays.js";
import { classOfValue, isScalar } from "./convert.js";
import { AlgaeFunction, bare, OWNED, ScalarWithMembers, share, Table, type Value } from "./entities.js";
import { toLabels } from "./labels.js";
import { Integer, typeOfScalar } from "./scalars.js";
import { decodeText } from "./text.js";

const BUILT_IN = {
  NULL: [],
  table: [],
  scalar: ["class", "type"],
  vector: ["class", "density", "eid", "ne", "nn", "order", "type"],
  matrix: ["cid", "class", "density", "nc", "nn", "nr", "order", "rid", "symmetry", "type"],
  function: ["class", "ilk"],
} satisfies Record<string, string[]>;

/** The members that were assigned to a value, which for a table are all of them. */
export function extraMembers(value: Value): Table | null {
  if (value instanceof Table) return value;
  return value === null || isScalar(value) ? null : value.members;
}

/** The names of all the members, in byte order. */
export function memberNames(value: Value): string[] {
  return [...BUILT_IN[classOfValue(value)], ...(extraMembers(value)?.entries.keys() ?? [])].sort();
}

function builtInMember(value: Value, name: string): Value | undefined {
  const x = bare(value);
  if (name === "class") return classOfValue(x);
  if (x instanceof AlgaeFunction) return name === "ilk" ? x.code.ilk : undefined;
  if (!isArray(x)) return name === "type" && isScalar(x) ? typeOfScalar(x) : undefined;
  if (x instanceof Vector) {
    if (name === "ne") return new Integer(x.ne);
    if (name === "eid") return x.eid;
  } else if (name === "nr" || name === "nc") return new Integer(x[name]);
  else if (name === "rid" || name === "cid" || name === "symmetry") return x[name];
  if (name === "type" || name === "density") return x[name];
  return name === "nn" ? new Integer(x.nn) : name === "order" ? "ordered" : undefined;
}

const noMembersOfNull = (name: string) => failure("ARGUMENT", `NULL has no member "${decodeText(name)}"`);

export function getMember(value: Value, name: string): Value {
  if (value instanceof Table) return value.entries.get(name) ?? null;
  if (value === null) throw noMembersOfNull(name);
  return builtInMember(value, name) ?? extraMembers(value)?.get(name) ?? null;
}

/** The value with the given table as its extra members. */
export function withMembers(value: Value, members: Table | null): Value {
  const x = bare(share(value));
  if (x instanceof Vector) return new Vector(x.type, x.store, x.eid, members);
  if (x instanceof Matrix) return x.with({ members });
  if (x instanceof AlgaeFunction) return new AlgaeFunction(x.code, members);
  return members && isScalar(x) ? new ScalarWithMembers(x, members) : x;
}

/** The table itself if its holder owns it; otherwise a copy that the holder may own. */
export function ownedTable(table: Table): Table {
  if (table.ownership === OWNED) return table;
  const copy = table.map(share);
  copy.ownership = OWNED;
  return copy;
}

/** `holder.name = member`. Returns what the holder's variable must now hold, which for a table it owns. */
export function setMember(holder: Value, name: string, member: Value): Value {
  if (holder instanceof Table) {
    const table = ownedTable(holder);
    table.entries.set(name, member);
    return table;
  }
  if (holder === null) throw noMembersOfNull(name);
  share(holder);
  share(member);
  if (holder instanceof Vector && name === "eid") {
    return new Vector(holder.type, holder.store, toLabels(name, member, holder.ne), holder.members);
  }
  if (holder instanceof Matrix && (name === "rid" || name === "cid")) {
    return holder.with({ [name]: toLabels(name, member, name === "rid" ? holder.nr : holder.nc) });
  }
  if (builtInMember(holder, name) !== undefined) throw failure("ARGUMENT", `the member "${name}" is read-only`);
  return withMembers(holder, new Table([...(extraMembers(holder)?.entries ?? []), [name, member]]));
}
