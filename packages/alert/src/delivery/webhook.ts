import { poster, type HttpReceiverOptions } from './post.ts';
import type { Receiver } from './receiver.ts';

/** Posts each event as JSON, in a request of its own. */
export function webhookReceiver(options: HttpReceiverOptions): Receiver {
  const { name, key, post } = poster('webhook', options);
  return { name, key, send: ([event], signal) => post(event, signal) };
}
