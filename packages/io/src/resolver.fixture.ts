import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { build } from '@coral/proto';

const sockets = [];
afterAll(() => sockets.forEach((socket) => socket.close()));

/**
 * A DNS server on loopback. `nameOf` gets an IPv4 address and gives its name's labels, null for no such name,
 * or undefined for silence. No answer leaves until `gather` questions have come.
 */
export async function startResolver(nameOf, { gather = 0 } = {}) {
  const socket = createSocket('udp4');
  const asked = [];
  const waiting = [];
  socket.on('message', (query, { port, address }) => {
    const labels = [];
    let at = 12;
    for (; query[at] > 0; at += 1 + query[at]) labels.push(query.toString('latin1', at + 1, at + 1 + query[at]));
    asked.push(labels.slice(0, 4).reverse().join('.'));
    const name = nameOf(asked.at(-1));
    if (name === undefined) return;
    const target = Buffer.from(
      `${name?.map((label) => String.fromCharCode(label.length) + label).join('')}\0`,
      'latin1',
    );
    const header = build.words(query.readUInt16BE(0), name ? 0x8180 : 0x8183, 1, name ? 1 : 0, 0, 0);
    const answer = name ? [build.words(0xc00c, 12, 1, 0, 0, target.length), target] : [];
    waiting.push(() => socket.send(Buffer.concat([header, query.subarray(12, at + 5), ...answer]), port, address));
    if (asked.length >= gather) waiting.splice(0).forEach((send) => send());
  });
  sockets.push(socket.bind(0, '127.0.0.1'));
  await once(socket, 'listening');
  return { asked, env: { CORAL_DNS_SERVER: `127.0.0.1:${socket.address().port}` } };
}
