import { HelloFinder } from '../application/hello/hello-finder.ts';
import { Proto } from '../ids.ts';
import { Stop } from '../layers.ts';
import type { Packet } from '../packet.ts';
import type { Fields } from './header-reader.ts';

/** It is no header: the walk over a packet's layers does not enter it, so that what cuts payload off cuts it off too. */
export interface HelloSummary {
  readonly protocol: string;
  readonly fields: Fields;
}

let finder: HelloFinder | undefined;

/** What a packet's payload tells of a hello by itself. */
export function describeHello({ batch, layers }: Packet): HelloSummary | undefined {
  const last = layers.count - 1;
  const isTcp = layers.protocol[last] === Proto.TCP;
  if (layers.stop !== Stop.OPAQUE || (!isTcp && layers.protocol[last] !== Proto.UDP)) return undefined;
  finder ??= new HelloFinder({ ja4: true, memory: 1 << 17 });
  const whole = finder.offer(0, 0, isTcp, batch.bytes, layers.rest, layers.restEnd, 0, layers.missing[last]);
  const partial = finder.finish(0);
  const hello = whole ?? partial;
  if (hello === undefined) return undefined;
  const { from, serverName, alpn, ja4 } = hello;
  return {
    protocol: from === 'tls' && !isTcp ? 'DTLS' : from.toUpperCase(),
    fields: {
      ...(serverName && { server: serverName }),
      ...(alpn && { alpn: alpn.split(',') }),
      ...(ja4 && { ja4 }),
      ...(!whole && { incomplete: true }),
    },
  };
}
