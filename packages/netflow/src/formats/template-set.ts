// The template sets of NetFlow 9 (RFC 3954) and IPFIX (RFC 7011).
import type { Domain, Exporter } from '../exporter.ts';
import { Element, FOREIGN, REVERSE, REVERSE_ENTERPRISE } from './elements.ts';
import { Template, type FieldSpecifier } from './template.ts';

export const FIRST_TEMPLATE_ID = 256;
const V9_INTERFACE_SCOPE = 2;
/** Past this, a scope is an ordinary field, as in IPFIX. */
const V9_LAST_SCOPE = 5;

export interface TemplateSet {
  readonly exporter: Exporter;
  readonly domain: Domain;
  readonly isIpfix: boolean;
  readonly isOptions: boolean;
  readonly maxFields: number;
  readonly onTemplate: (id: number) => void;
}

/** Stores a set's templates, each in place of any with its ID. False if the set is malformed. */
export function readTemplateSet(view: DataView, at: number, end: number, set: TemplateSet): boolean {
  const { exporter, domain, isIpfix, isOptions } = set;
  let isWhole = true;
  while (at + 4 <= end && view.getUint32(at) !== 0) {
    const id = view.getUint16(at);
    let count = view.getUint16(at + 2);
    at += 4;
    if (isIpfix && count === 0) {
      // An ID below 256 withdraws all templates of the set's kind.
      const ids =
        id >= FIRST_TEMPLATE_ID
          ? [id]
          : [...domain.templates].flatMap(([key, it]) => (it.isOptions === isOptions ? key : []));
      for (const withdrawn of ids) forget(withdrawn, set);
      continue;
    }
    if (id < FIRST_TEMPLATE_ID) return false;
    // Even if the new form cannot be used, the old one would misread what follows.
    forget(id, set);
    let v9Scopes = 0;
    if (isOptions) {
      if ((at += 2) > end) return false;
      // NetFlow 9 gives the scopes' and the options' sizes in bytes, and numbers scopes in a way of its own.
      if (!isIpfix) count = (v9Scopes = count >> 2) + (view.getUint16(at - 2) >> 2);
    }
    const fields: FieldSpecifier[] = [];
    for (let n = 0; n < count; n++) {
      if (at + 4 > end) return false;
      let element = view.getUint16(at);
      const length = view.getUint16(at + 2);
      at += 4;
      if (n < v9Scopes && element <= V9_LAST_SCOPE)
        element = element === V9_INTERFACE_SCOPE ? Element.ingressInterface : FOREIGN;
      else if (isIpfix && element >= 0x8000) {
        if ((at += 4) > end) return false;
        element = view.getUint32(at - 4) === REVERSE_ENTERPRISE ? REVERSE + (element & 0x7fff) : FOREIGN;
      }
      if (length > 0) fields.push({ element, length });
    }
    if (fields.length === 0) isWhole = false;
    else if (fields.length > set.maxFields) exporter.count('templateLimit');
    else if (exporter.admit('templateLimit')) {
      domain.templates.set(id, new Template(fields, isOptions));
      set.onTemplate(id);
    }
  }
  return isWhole;
}

function forget(id: number, { exporter, domain }: TemplateSet): void {
  if (domain.templates.delete(id)) exporter.release('templateLimit');
}
