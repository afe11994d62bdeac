import { parseWords, type Table } from './table.ts';

/** The table [server]. */
export interface ServerSettings {
  readonly host?: string;
  readonly port?: number;
  readonly tokenFile?: string;
  readonly hosts?: readonly string[];
}

export function readServer(table: Table): ServerSettings {
  return {
    host: table.text('host', parseWords),
    port: table.integer('port', 0, 65_535),
    tokenFile: table.path('token_file'),
    hosts: table.list('hosts', parseWords),
  };
}
