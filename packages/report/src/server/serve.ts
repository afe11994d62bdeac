import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { hostname } from 'node:os';
import { ioError } from '@coral/base/internal';
import type { Report } from '../report.ts';
import { reportHandler, type HandlerOptions } from './handler.ts';

const USUAL_PORT = 8340;

/** The options of `serveReport`. */
export interface ServeOptions extends Omit<HandlerOptions, 'root'> {
  /** 127.0.0.1 by default. Anywhere but on loopback a token is demanded, and one is made up if none is given. */
  readonly host?: string;
  /** By default 8340, or any free port if that one is taken. */
  readonly port?: number;
}

/** A running server. */
export interface ReportServer {
  /** Where to point a browser. It holds the token if that was made up. */
  readonly url: string;
  close(): Promise<void>;
}

/** Starts a web server for a report. By default it listens on 127.0.0.1 alone. */
export async function serveReport(report: Report, options: ServeOptions = {}): Promise<ReportServer> {
  const { host = '127.0.0.1' } = options;
  const [{ createServer }, { lookup }, { getRequestListener }] = await Promise.all([
    import('node:http'),
    import('node:dns/promises'),
    import('@hono/node-server'),
  ]);
  const refusal = (error: unknown): never => {
    throw ioError(`${host} port ${options.port ?? USUAL_PORT}`, 'listen', error);
  };
  const { address } = await lookup(host).catch(refusal);
  const isLoopback = /^(127\.|::1$|::ffff:127\.)/.test(address);
  const madeUp = isLoopback || options.token !== undefined ? undefined : randomBytes(18).toString('base64url');
  const hosts = [host, ...(isLoopback ? [] : [hostname()]), ...(options.hosts ?? [])];
  const handler = await reportHandler(report, { ...options, token: options.token ?? madeUp, hosts });
  const listener = getRequestListener(handler, { overrideGlobalObjects: false });
  const server = createServer((request, response) => void listener(request, response));

  const listen = (port: number): Promise<unknown> => once(server.listen(port, address), 'listening');
  await listen(options.port ?? USUAL_PORT)
    .catch((error) => (options.port === undefined && error.code === 'EADDRINUSE' ? listen(0) : Promise.reject(error)))
    .catch(refusal);
  const name = ['0.0.0.0', '::'].includes(address) ? hostname() : host.includes(':') ? `[${host}]` : host;
  return {
    url: `http://${name}:${(server.address() as AddressInfo).port}/${madeUp ? `?token=${madeUp}` : ''}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
