import type { Field as TableField } from '@coral/table';
import { ElementValues } from '../../values/element-values.ts';
import { NameValues } from '../../values/name-values.ts';
import { Element } from './elements.ts';
import { PlainRecords } from './plain-records.ts';
import { rolesOf, type Roles } from './roles.ts';
import { ABSENT, has, type Field } from './template-field.ts';

const VARIABLE_LENGTH = 0xffff;

export interface FieldSpecifier {
  readonly element: number;
  readonly length: number;
}

/** A template, reduced to the places of the fields that we read. */
export class Template {
  readonly roles: Roles;
  /** Its records describe the exporter, not flows. */
  readonly isOptions: boolean;
  readonly hasRate: boolean;
  readonly hasReverse: boolean;
  readonly hasCounts: boolean;
  /** A teardown repeats the counts of its connection's updates. Other firewalls than the ASA use the plain counters. */
  readonly repeatsUpdates: boolean;
  readonly plain: PlainRecords | undefined;
  /** Undefined where no optional field is asked for. */
  readonly optional: ElementValues | undefined;
  /** Undefined where the group `names` is not asked for. */
  readonly names: NameValues | undefined;
  /** No record is shorter, so fewer bytes at the end of a set are padding. */
  readonly minLength: number;
  /** Kept only if some have variable length. */
  readonly #varying: { readonly fields: readonly Field[]; readonly lengths: readonly number[] } | undefined;

  constructor(
    specifiers: readonly FieldSpecifier[],
    isOptions: boolean,
    isOutReverse = false,
    wanted: readonly TableField[] = [],
  ) {
    let offset = 0;
    const fields = specifiers.map(({ element, length }) => {
      const field = { element, offset, length };
      offset += length === VARIABLE_LENGTH ? 1 : length;
      return field;
    });
    const roles = (this.roles = rolesOf(fields, isOutReverse));
    this.hasRate = has(
      roles.interval,
      roles.oldInterval,
      roles.taken,
      roles.timeTaken,
      roles.population,
      roles.probability,
    );
    this.isOptions =
      isOptions || (this.hasRate && !has(roles.src4, roles.dst4, roles.src6, roles.dst6, roles.section, roles.bytes));
    this.hasReverse = has(roles.reversePackets, roles.reverseBytes);
    this.hasCounts = this.hasReverse || has(roles.packets, roles.bytes, roles.postPackets, roles.postBytes);
    this.repeatsUpdates = has(roles.event) && roles.bytes.element === (Element.initiatorOctets as number);
    this.minLength = offset;
    const lengths = specifiers.map(({ length }) => length);
    this.plain = lengths.includes(VARIABLE_LENGTH) ? undefined : PlainRecords.of(roles);
    this.optional = wanted.length > 0 ? new ElementValues(wanted, fields) : undefined;
    this.names = wanted.some(({ group }) => group === 'names') ? new NameValues(fields) : undefined;
    const used = new Set([...Object.values(roles), ...(this.names?.slots ?? []), ...(this.optional?.slots ?? [])]);
    const unused = { ...ABSENT };
    if (lengths.includes(VARIABLE_LENGTH))
      this.#varying = { fields: fields.map((it) => (used.has(it) ? it : unused)), lengths };
  }

  /** Points the roles at the record that starts at `record`, and returns its end, which is past `end` if it is cut. */
  locate(view: DataView, record: number, end: number): number {
    if (!this.#varying) return record + this.minLength;
    const { fields, lengths } = this.#varying;
    let at = record;
    for (let n = 0; n < fields.length; n++) {
      let length = lengths[n];
      if (length === VARIABLE_LENGTH) {
        if (at >= end) return Infinity;
        length = view.getUint8(at++);
        if (length === 0xff) {
          if (at + 2 > end) return Infinity;
          length = view.getUint16(at);
          at += 2;
        }
      }
      fields[n].offset = at - record;
      fields[n].length = length;
      at += length;
    }
    return at;
  }
}
