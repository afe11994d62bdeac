// The template sets of NetFlow 9 (RFC 3954) and IPFIX (RFC 7011).
import type { Field } from '@coral/table';
import type { Exporter } from '../../exporters/exporter.ts';
import type { Stream } from '../../exporters/streams.ts';
import { Element, enterpriseElement, FOREIGN } from './elements.ts';
import { Template, type FieldSpecifier } from './template.ts';

export const FIRST_TEMPLATE_ID = 256;
const V9_SCOPES: Record<number, Element | undefined> = { 2: Element.ingressInterface, 5: Element.templateId };
/** Past this, a scope is an ordinary field, as in IPFIX. */
const V9_LAST_SCOPE = 5;

export interface TemplateSet {
  readonly exporter: Exporter;
  readonly stream: Stream;
  readonly isIpfix: boolean;
  readonly isOptions: boolean;
  readonly isOverUdp: boolean;
  readonly isOutReverse: boolean;
  /** The optional fields to read. */
  readonly wanted: readonly Field[] | undefined;
  readonly maxFields: number;
  readonly onTemplate: (id: number, template: Template) => void;
}

/** Stores a set's templates, each in place of any with its ID. False if the set is malformed. */
export function readTemplateSet(view: DataView, at: number, end: number, set: TemplateSet): boolean {
  const { exporter, stream, isIpfix, isOptions } = set;
  let isWhole = true;
  while (at + 4 <= end && view.getUint32(at) !== 0) {
    const id = view.getUint16(at);
    let count = view.getUint16(at + 2);
    at += 4;
    if (isIpfix && count === 0) {
      // Over UDP a withdrawal may overtake its data, so RFC 7011 (8.4) has it ignored.
      if (set.isOverUdp) continue;
      // An ID below 256 withdraws all templates of the set's kind.
      const ids =
        id >= FIRST_TEMPLATE_ID
          ? [id]
          : [...stream.templates].flatMap(([key, it]) => (it.isOptions === isOptions ? key : []));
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
      if (n < v9Scopes && element <= V9_LAST_SCOPE) element = V9_SCOPES[element] ?? FOREIGN;
      else if (isIpfix && element >= 0x8000) {
        if ((at += 4) > end) return false;
        element = enterpriseElement(view.getUint32(at - 4), element & 0x7fff);
      }
      if (length > 0) fields.push({ element, length });
    }
    if (fields.length === 0) isWhole = false;
    else if (fields.length > set.maxFields) exporter.count('templateLimit');
    else if (exporter.admit('templateLimit'))
      store(id, new Template(fields, isOptions, set.isOutReverse, set.wanted), set);
  }
  return isWhole;
}

function store(id: number, template: Template, { exporter, stream, onTemplate }: TemplateSet): void {
  const { domain, port } = stream;
  stream.templates.set(id, template);
  exporter.grow(port);
  port.hasFlowTemplates ||= !template.isOptions;
  domain.templates.set(id, template);
  domain.announcers.set(id, stream);
  onTemplate(id, template);
}

function forget(id: number, { exporter, stream }: TemplateSet): void {
  if (stream.templates.delete(id)) exporter.grow(stream.port, -1);
  if (stream.domain.templates.delete(id)) exporter.release('templateLimit');
  stream.domain.announcers.delete(id);
}
