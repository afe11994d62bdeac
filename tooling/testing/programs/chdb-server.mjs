// node chdb-server.mjs DATA_FOLDER: as much of ClickHouse's HTTP interface as its client needs, in front of chdb.
// It prints its port, and ends when its standard input does.
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';

const { Session } = createRequire(join(resolve(process.env.CORAL_CHDB ?? ''), 'package.json'))('chdb');
const session = new Session(process.argv[2]);
// A server queues a deletion, where chdb would wait for it.
session.query('SET mutations_sync = 0');

/** An insert has its statement and its settings in the address, and its rows in the body. */
function statementOf(/** @type {URLSearchParams} */ parameters, /** @type {Buffer} */ body) {
  const insert = parameters.get('query');
  if (insert === null) return String(body);
  const settings = [...parameters].filter(([name]) => !['query', 'query_id', 'database'].includes(name));
  const clause = settings.length > 0 ? `SETTINGS ${settings.map((pair) => pair.join(' = ')).join(', ')} ` : '';
  if (!insert.endsWith('FORMAT Native')) return `${insert.replace('FORMAT ', `${clause}FORMAT `)}\n${body}`;
  // A statement cannot hold bytes that are no text.
  const file = join(process.argv[2], 'rows.native');
  writeFileSync(file, body);
  return insert.replace('FORMAT Native', `${clause}SELECT * FROM file('${file}', Native)`);
}

const server = createServer(async (request, response) => {
  try {
    const { searchParams } = new URL(request.url ?? '', 'http://127.0.0.1');
    for (const name of ['max_query_size', 'max_ast_elements'].filter((it) => searchParams.has(it)))
      session.query(`SET ${name} = ${Number(searchParams.get(name))}`);
    const statement = statementOf(searchParams, await buffer(request));
    response.end(session.query(statement, searchParams.get('default_format') ?? 'TabSeparated'));
  } catch (error) {
    // What a failed query had written would come before the next one's answer.
    session.query('SELECT 1');
    response.writeHead(500).end(String(error));
  }
});
server.listen(0, '127.0.0.1', () => console.log(/** @type {import('node:net').AddressInfo} */ (server.address()).port));
process.stdin.resume().on('end', () => process.kill(process.pid, 'SIGKILL'));
