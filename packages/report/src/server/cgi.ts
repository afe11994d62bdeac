import type { Report } from '../report.ts';
import { reportHandler, type HandlerOptions } from './handler.ts';

/**
 * Answers the request in a CGI program's environment (RFC 3875), and returns what to print. The web server decides
 * who may connect and by which name, so Host is checked only where `hosts` has names.
 */
export async function answerCgi(
  report: Report,
  env: Readonly<Record<string, string | undefined>>,
  options: Omit<HandlerOptions, 'root'> = {},
): Promise<string> {
  const segments = (path = ''): string[] => path.split('/').filter(Boolean).map(encodeURIComponent);
  const root = `/${[...segments(env.SCRIPT_NAME), ''].join('/')}`;
  const url = new URL(`http://localhost/${segments(env.PATH_INFO).join('/')}`);
  url.search = env.QUERY_STRING ?? '';
  const headers = {
    Host: options.hosts?.length ? (env.HTTP_HOST ?? '') : url.host,
    Cookie: env.HTTP_COOKIE ?? '',
    Authorization: env.HTTP_AUTHORIZATION ?? '',
  };
  const asked = env.REQUEST_METHOD ?? 'GET';
  const method = asked === 'GET' || asked === 'HEAD' ? asked : 'POST';
  const handler = await reportHandler(report, { ...options, root });
  const response = await handler(new Request(url, { method, headers }));
  const { STATUS_CODES } = await import('node:http');
  const lines = [...response.headers].map(([name, value]) => `${name}: ${value}\r\n`);
  return `Status: ${response.status} ${STATUS_CODES[response.status]}\r\n${lines.join('')}\r\n${await response.text()}`;
}

/** What to print when the report cannot be opened. The cause belongs in the web server's log. */
export function cgiFailure(): string {
  return "Status: 500 Internal Server Error\r\nContent-Type: text/plain\r\n\r\nThe report failed. The server's log has the cause.\n";
}
