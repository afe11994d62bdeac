// Telling export datagrams from other bytes, and from each other where nothing stands between them.
import { FIXED_LAYOUTS } from './fixed.ts';
import { endOfItem } from './sflow/items.ts';
import { isSflow, sflowSamplesAt } from './sflow/sflow.ts';
import { IPFIX, IPFIX_HEADER, templateSetId, V9, V9_HEADER } from './templates/messages.ts';
import { FIRST_TEMPLATE_ID } from './templates/template-set.ts';

export const MAX_DATAGRAM = 0xffff;

export function hasKnownVersion(view: DataView, at: number, end: number): boolean {
  const version = at + 2 <= end ? view.getUint16(at) : -1;
  return version === V9 || version === IPFIX || FIXED_LAYOUTS[version] !== undefined || isSflow(view, at, end);
}

/** Where the datagram at `start` ends by its own account, which may be past `end`. It must have a known version. */
export function endOfDatagram(view: DataView, start: number, end: number): number {
  if (start + 4 > end) return Infinity;
  const version = view.getUint16(start);
  const layout = FIXED_LAYOUTS[version];
  if (layout) return start + layout.header + layout.record * view.getUint16(start + 2);
  if (version === IPFIX) return start + Math.max(IPFIX_HEADER, view.getUint16(start + 2));
  if (version === V9) return endOfV9(view, start + V9_HEADER, end);
  let at = sflowSamplesAt(view, start);
  for (let left = at <= end ? view.getUint32(at - 4) : 0; left > 0 && at <= end; left--) at = endOfItem(view, at, end);
  return at;
}

/** The time in a datagram's header, in milliseconds, or NaN if it has none. */
export function exportTimeOf(view: DataView, start: number, end: number): number {
  if (start + 12 > end || !hasKnownVersion(view, start, end) || isSflow(view, start, end)) return NaN;
  return 1000 * view.getUint32(start + (view.getUint16(start) === IPFIX ? 4 : 8));
}

/** NetFlow 9 states no length, but no set's ID is the version number that begins the next datagram. */
function endOfV9(view: DataView, at: number, end: number): number {
  while (at + 4 <= end && isSetId(view.getUint16(at), V9) && view.getUint16(at + 2) >= 4) at += view.getUint16(at + 2);
  return at;
}

function isSetId(id: number, version: number): boolean {
  return id >= FIRST_TEMPLATE_ID || id >> 1 === templateSetId(version) >> 1;
}

/** Whether a UDP payload of `length` bytes, captured up to `end`, is too well formed to be anything else. */
export function looksLikeExport(view: DataView, start: number, end: number, length: number): boolean {
  if (start + IPFIX_HEADER + 4 > end || !hasKnownVersion(view, start, end)) return false;
  const [version, count] = [view.getUint16(start), view.getUint16(start + 2)];
  const layout = FIXED_LAYOUTS[version];
  if (layout) {
    const present = (length - layout.header) / layout.record;
    // A DNS query's flags would read as 256 records.
    return count > 0 && count < 256 && present >= 1 && (Number.isInteger(present) || Math.floor(present) === count);
  }
  if (version === IPFIX)
    return count <= length && length - count < 4 && isSetId(view.getUint16(start + IPFIX_HEADER), IPFIX);
  const stop = endOfDatagram(view, start, end);
  if (version === V9 && stop === start + V9_HEADER) return false;
  if (stop > end) return end < start + length && (version !== V9 || stop <= start + length);
  // Some agents send a whole buffer, whatever lies in it after the samples.
  if (version === 0 && stop > sflowSamplesAt(view, start)) return true;
  // Less than a word may be left over from aligning; more must be zeros.
  for (let at = stop; at < end && end - stop >= 4; at++) if (view.getUint8(at) !== 0) return false;
  return true;
}
