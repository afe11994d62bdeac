// Sends made-up flows to a collector on loopback. Each has a key of its own, which is a collector's worst case.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';

export type ExportFormat = 'NetFlow 5' | 'IPFIX';

const RECORDS = 30;
const RECORD = 48;
/** The fields of a NetFlow 5 record as IPFIX elements and lengths, with padding (210) and uptimes made into seconds. */
const TEMPLATE = [
  8, 4, 12, 4, 15, 4, 10, 2, 14, 2, 2, 4, 1, 4, 150, 4, 151, 4, 7, 2, 11, 2, 6, 2, 4, 1, 5, 1, 16, 2, 17, 2, 9, 1, 13,
  1, 210, 2,
];

function templateMessage(): Buffer {
  const words = [
    10,
    24 + 2 * TEMPLATE.length,
    0,
    0,
    0,
    0,
    0,
    0,
    2,
    8 + 2 * TEMPLATE.length,
    256,
    TEMPLATE.length / 2,
    ...TEMPLATE,
  ];
  return Buffer.from(words.flatMap((word) => [word >> 8, word & 0xff]));
}

function fill(view: DataView, isIpfix: boolean, sent: number, seconds: number): void {
  view.setUint32(0, isIpfix ? 0xa0000 + view.byteLength : 0x50000 + RECORDS);
  view.setUint32(isIpfix ? 4 : 8, seconds);
  view.setUint32(isIpfix ? 8 : 16, sent);
  if (isIpfix) view.setUint32(16, (256 << 16) + view.byteLength - 16);
  for (let n = 0, at = view.byteLength - RECORDS * RECORD; n < RECORDS; n++, at += RECORD) {
    const mixed = Math.imul(sent + n, 0x9e3779b1);
    view.setInt32(at, mixed);
    view.setInt32(at + 4, Math.imul(mixed, 0x85ebca6b));
    view.setUint32(at + 16, 1 + n);
    view.setUint32(at + 20, 700 * (1 + n));
    view.setUint32(at + 24, isIpfix ? seconds : 0);
    view.setUint32(at + 28, isIpfix ? seconds : 0);
    view.setInt32(at + 32, (mixed & 0xffff0000) | 443);
    view.setUint8(at + 38, 6);
  }
}

export async function freePort(): Promise<number> {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  const { port } = socket.address();
  await new Promise<void>((closed) => socket.close(closed));
  return port;
}

/** Sends `rate` flows a second, or as many as it can, and returns how many that made. */
export async function sendFlows(format: ExportFormat, port: number, rate: number, seconds: number): Promise<number> {
  const isIpfix = format === 'IPFIX';
  const socket = createSocket('udp4');
  socket.connect(port, '127.0.0.1');
  await once(socket, 'connect');
  if (isIpfix) socket.send(templateMessage());
  const bytes = new Uint8Array((isIpfix ? 20 : 24) + RECORDS * RECORD);
  const view = new DataView(bytes.buffer);
  const sleeper = new Int32Array(new SharedArrayBuffer(4));
  const start = performance.now();
  let sent = 0;
  for (let elapsed = 0; elapsed < seconds; elapsed = (performance.now() - start) / 1000) {
    if (sent > rate * elapsed) Atomics.wait(sleeper, 0, 0, 0.5);
    else {
      const now = Math.floor(Date.now() / 1000);
      for (let n = 0; n < 16; n++, sent += RECORDS) {
        fill(view, isIpfix, sent, now);
        // On loopback the kernel takes the bytes during the call, so they can be written over.
        socket.send(bytes);
      }
    }
  }
  socket.close();
  return sent;
}
