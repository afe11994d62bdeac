import { createHash } from 'node:crypto';
import { usageError } from '@coral/base/internal';
import { Refusal } from './receiver.ts';

/** These say that the body is at fault. Any other status may pass, or be put right by the operator. */
const REFUSALS = [400, 413, 422];

/** The options of `webhookReceiver` and `alertmanagerReceiver`. */
export interface HttpReceiverOptions {
  /** A user and a password in it are sent as basic authentication. */
  readonly url: string;
  /** Sent as `Authorization: Bearer`. */
  readonly token?: string;
  /** For logs and metrics. The default is its kind and its host. */
  readonly name?: string;
  /** For each request. The default is 10,000. */
  readonly timeoutMs?: number;
}

interface Poster {
  readonly name: string;
  readonly key: string;
  readonly post: (body: unknown, signal: AbortSignal) => Promise<void>;
}

/** All of a URL but its host may be a secret, so no message quotes it, or what the server has answered. */
export function poster(kind: string, options: HttpReceiverOptions, pathOf = (path: string): string => path): Poster {
  const { timeoutMs = 10_000 } = options;
  const url = URL.canParse(options.url) ? new URL(options.url) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw usageError(`${kind}: expected a URL that begins with http:// or https://`);
  url.pathname = pathOf(url.pathname);
  const { name = `${kind} ${url.host}` } = options;
  const token = options.token?.trim();
  if (token !== undefined && !/^[!-~]+$/.test(token))
    throw usageError(`${name}: expected a token of ASCII with no space`);
  if (token && (url.username || url.password))
    throw usageError(`${name}: expected a token or a user in the URL, not both`);
  const headers = {
    'Content-Type': 'application/json',
    'User-Agent': 'Coral',
    ...(token && { Authorization: `Bearer ${token}` }),
  };

  const statusOf = async (body: string, signal: AbortSignal): Promise<number> => {
    // Unlike fetch, these follow no redirect, and refuse no port.
    const { request } = url.protocol === 'https:' ? await import('node:https') : await import('node:http');
    return new Promise((resolve, reject) => {
      const asking = request(url, { method: 'POST', headers, agent: false, signal }, (response) => {
        resolve(response.statusCode ?? 0);
        response.destroy();
      });
      const timer = setTimeout(() => {
        reject(new Error(`no answer in ${timeoutMs / 1000} s`));
        asking.destroy();
      }, timeoutMs);
      asking.on('error', ({ code = 'unknown error' }: NodeJS.ErrnoException) =>
        reject(new Error(`cannot send: ${code}`)),
      );
      asking.on('close', () => {
        clearTimeout(timer);
        reject(new Error('it closed the connection'));
      });
      asking.end(body);
    });
  };
  return {
    name,
    key: `${kind} ${createHash('sha256').update(`${url.origin}${url.pathname}${url.search}`).digest('hex').slice(0, 16)}`,
    async post(body, signal) {
      const status = await statusOf(JSON.stringify(body), signal);
      if (status >= 200 && status < 300) return;
      const message = `it answered with status ${status}${status >= 300 && status < 400 ? ', and redirects are not followed' : ''}`;
      throw REFUSALS.includes(status) ? new Refusal(message) : new Error(message);
    },
  };
}
