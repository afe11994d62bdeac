import { splitList, usageError } from '@coral/base/internal';
import { FIELD_GROUPS, FIELDS, type Counter, type Field, type FieldGroup } from './fields.ts';

const REVERSE = 'rev_';
const BY_NAME = new Map(FIELDS.map((field) => [field.name, field]));

export const AS_FIELDS: readonly Field[] = FIELDS.filter(({ name }) => name.endsWith('_as'));

export const COUNTER_FIELDS: Readonly<Record<Counter, string>> = { packets: 'pkts', bytes: 'bytes', flows: 'flows' };

/** In a table of conversations, the same field of the packets that went the other way. */
export function reverseField(field: Field): Field {
  return {
    ...field,
    name: REVERSE + field.name,
    ipfix: undefined,
    meaning: `${field.meaning}, in the other direction`,
  };
}

/** The declared field of this name, if there is one. */
export function fieldNamed(name: string): Field | undefined {
  const forward = name.startsWith(REVERSE) ? BY_NAME.get(name.slice(REVERSE.length)) : undefined;
  return forward ? reverseField(forward) : BY_NAME.get(name);
}

/** For a column that a later release, or a user's script, has added. It is kept as text. */
export function undeclaredField(name: string): Field {
  return { name, group: 'undeclared', type: 'text', merge: 'first', meaning: 'a column that Coral does not know' };
}

/** Of an integer. */
export function greatestOf({ bits = 53 }: Field): number {
  return 2 ** bits - 1;
}

export function isOptional({ group }: Field): boolean {
  return group === 'undeclared' || (FIELD_GROUPS as readonly string[]).includes(group);
}

export function fieldsOf(groups: readonly FieldGroup[]): Field[] {
  return FIELDS.filter(({ group, alsoIn }) => groups.some((it) => it === group || it === alsoIn));
}

/** Each name once, in the order of the declarations. Other fields follow as they came. */
export function inColumnOrder(fields: Iterable<Field>): Field[] {
  const placeOf = ({ name }: Field): number => (BY_NAME.has(name) ? FIELDS.indexOf(BY_NAME.get(name)!) : FIELDS.length);
  return [...new Map([...fields].map((field) => [field.name, field])).values()].sort((a, b) => placeOf(a) - placeOf(b));
}

/** Reads the argument of `--with`: some of the `allowed` groups with commas between, or `all`. */
export function parseFieldGroups(text: string, allowed: readonly FieldGroup[] = FIELD_GROUPS): FieldGroup[] {
  const words = splitList(text);
  const odd = words.find((word) => word !== 'all' && !(allowed as readonly string[]).includes(word));
  if (odd === undefined && words.length > 0) return allowed.filter((it) => words.includes(it) || words.includes('all'));
  const home = fieldNamed(odd ?? '')?.group;
  const hint = allowed.some((it) => it === home) ? `; ${odd} is a column of ${home}` : '';
  throw usageError(`expected ${allowed.join(', ')} or all, with commas between${hint}`);
}
