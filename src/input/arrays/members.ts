import { type DataArray, isArray, sizeOf, type Variable } from "./array.js";

/** A cell, or one field of one struct in an array. The names of its variables start with its own. */
export interface Member {
  readonly name: string;
  readonly variables: readonly Variable[];
}

/** Fewer members are separate records rather than the packets of one. */
const MIN_PACKETS = 5;
/** How many elements a stack may have for each one that is stored. */
const MAX_PADDING = 100;

/** The variables of a cell array, or of one field of an array of structs, with those that run through all members. */
export function gathered(name: string, shape: readonly number[], members: readonly Member[]): Variable[] {
  const all = members.flatMap(({ variables }) => variables);
  if (members.length < 2) return all;
  const fields = new Map<string, Map<number, DataArray>>();
  members.forEach((member, index) => {
    for (const array of member.variables.filter(isArray)) {
      const field = array.name.slice(member.name.length);
      if (sizeOf(array) > 0 && !/[{(]/.test(field))
        fields.set(field, (fields.get(field) ?? new Map()).set(index, array));
    }
  });
  const singles = all.filter(isArray).filter((array) => sizeOf(array) <= 1);
  if (singles.length === members.length && members.every(({ variables }) => variables.length === 1)) {
    const cell = (index: number): string => (sizeOf(singles[index]) > 0 ? singles[index].cell(0) : "");
    const joined = { name, holds: kindOf(singles), shape, cell };
    return [{ ...joined, parts: fields.size === 1 ? [{ ...joined, name: name + [...fields.keys()][0] }] : [] }];
  }
  if (members.length < MIN_PACKETS) return all;
  return [...[...fields].flatMap(([field, arrays]) => stacked(name + field, arrays, members.length)), ...all];
}

function kindOf(arrays: readonly DataArray[]): DataArray["holds"] {
  const kinds = ["complex numbers", "numbers"] as const;
  return kinds.find((kind) => arrays.some((array) => array.holds === kind && sizeOf(array) > 0)) ?? "labels";
}

/** The members count along a last dimension. An element that one lacks, as with fewer antennas, is empty. */
function stacked(name: string, byMember: ReadonlyMap<number, DataArray>, count: number): DataArray[] {
  const arrays = [...byMember.values()];
  const each: number[] = [];
  for (const { shape } of arrays) for (const [i, length] of shape.entries()) each[i] = Math.max(each[i] ?? 1, length);
  const size = sizeOf({ shape: each });
  const stored = arrays.reduce((sum, array) => sum + sizeOf(array), 0);
  if (arrays.length < 2 || size * count > MAX_PADDING * stored) return [];
  const cell = (index: number): string => {
    const array = byMember.get(Math.floor(index / size));
    if (!array) return "";
    let offset = 0;
    for (let i = 0, rest = index, stride = 1; i < each.length; rest = Math.floor(rest / each[i++])) {
      const [subscript, length] = [rest % each[i], array.shape[i] ?? 1];
      if (subscript >= length) return "";
      offset += stride * subscript;
      stride *= length;
    }
    return array.cell(offset);
  };
  return [{ name, holds: kindOf(arrays), shape: size === 1 ? [count] : [...each, count], cell, isStack: true }];
}
