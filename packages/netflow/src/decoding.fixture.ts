import { set, template } from './datagrams.fixture.ts';
import { FlowDecoder } from './index.ts';

/** A datagram is bytes, or `[bytes, sender, arrival, port]`. */
export function decode(datagrams, limits, options) {
  const flows = [];
  const keep = (it) => flows.push({ ...it, src: it.src, dst: it.dst, exporter: it.exporter.name });
  const decoder = new FlowDecoder(keep, { limits, ...options });
  for (const datagram of datagrams) {
    const [bytes, sender = 'a', arrival, port] = [datagram].flat();
    decoder.decode(bytes, sender, arrival, port);
  }
  decoder.expire();
  const problems = decoder.problems.list().map(({ exporter, reason, count }) => `${exporter} ${reason} ${count}`);
  return { flows, problems, each: (key) => flows.map((flow) => flow[key]) };
}

/** A template set and one record, from fields that are each `[element, length, value, enterprise]`. */
export const recordOf = (setId, fields, id = 256) => [
  template(
    setId,
    id,
    fields.map(([element, length, , enterprise]) => [element, length, enterprise]),
  ),
  set(id, ...fields.map(([, length, value]) => (Buffer.isBuffer(value) ? value : [length, value]))),
];

export const ADDRESSES = [
  [8, 4, 0x0a000001],
  [12, 4, 0x0a000002],
];
