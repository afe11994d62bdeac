// The CHLO message of Google's QUIC before TLS: an index of tags, each with the end of its value, then the values.
import { hasText } from '../bytes.ts';
import { hostName } from '../host-name.ts';
import { QuicCursor } from './quic-cursor.ts';
import { newReading, type Reading } from './reading.ts';

const HEADER = 8;
const ENTRY = 8;

export function isGoogleHello(bytes: Uint8Array, from: number, to: number): boolean {
  return hasText(bytes, from, to, 'CHLO');
}

export function readGoogleHello(bytes: Uint8Array, from: number, to: number): Reading {
  const reading = newReading('quic');
  const index = new QuicCursor(bytes, from + 4, to);
  const values = from + HEADER + ENTRY * index.number(2, true);
  if (values > to) return reading;
  index.skip(2);
  for (let start = values; index.at < values;) {
    const isServerName = hasText(bytes, index.at, to, 'SNI\0');
    index.skip(4);
    const end = values + index.number(4, true);
    if (isServerName && end > to) return reading;
    if (isServerName) reading.serverName = hostName(bytes, start, end);
    start = end;
  }
  reading.isDone = true;
  return reading;
}
