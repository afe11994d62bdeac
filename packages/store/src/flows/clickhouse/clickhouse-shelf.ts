import { randomBytes } from 'node:crypto';
import type { Answer, Query } from '@coral/query';
import { allOf, CLICKHOUSE, EVERYTHING, filterSql, microRange, rangeSql, ROUNDING } from '@coral/query/internal';
import { statementOf, type Cells } from '@coral/query/internal';
import { groupBy } from '@coral/table/internal';
import type { Server } from '../../backends/clickhouse-server.ts';
import type { Finding } from '../../state.ts';
import { groupByTime, type Stretch } from '../../levels.ts';
import { batchesOf, listedBeside, PERIODS } from '../layouts.ts';
import type { Held, Holding, Piece, Question, Shelf, ShelfLayout } from '../shelf.ts';
import { nativeBlock } from './native-format.ts';
import { nativeColumns } from './tables.ts';

/** Rows that no piece has claimed for this long are left from a write or a deletion that was cut off. */
const ORPHAN_SECONDS = 3600;

export interface ShelfPlace {
  readonly servers: readonly Server[];
  /** The full name of a table on one server. */
  local(table: string): string;
  /** And of the table through which all shards are reached. */
  whole(table: string): string;
  readonly database: string;
  /** A reader may open a store whose writer has not yet made the tables. */
  hasTables(): Promise<boolean>;
}

const { text } = CLICKHOUSE;
const ofMonitor = (monitor: string | undefined): string[] =>
  monitor === undefined ? [] : [`monitor = ${text(monitor)}`];
const touching = ({ from, to }: Stretch): string => `time < ${to} AND (time >= ${from} OR ends > ${from + ROUNDING})`;

/** The pieces that may have rows in a query's range. */
function piecesSql(query: Query): string {
  const range = microRange(query);
  return query.intervals ? touching(range) : `latest >= ${range.from} AND first <= ${range.to}`;
}

export class ClickHouseShelf implements Shelf {
  readonly #place: ShelfPlace;
  readonly #layout: ShelfLayout;
  readonly #server: Server;
  readonly #pieces: string;

  constructor(place: ShelfPlace, layout: ShelfLayout) {
    this.#place = place;
    this.#layout = layout;
    this.#server = place.servers[0];
    this.#pieces = place.whole(`${layout.name}_pieces`);
  }

  /** An insert may reach some shards and fail. The next attempt is another batch, so those rows never count. */
  async add(monitor: string, pieces: readonly Piece[], isLive: (time: number) => boolean): Promise<void> {
    const [columns, length] = [nativeColumns(this.#layout), PERIODS[this.#layout.period]];
    for (const [from, own] of groupByTime(pieces, length)) {
      const where = allOf([...ofMonitor(monitor), `time >= ${from}`, `time < ${from + length}`]);
      const known = new Set((await this.#server.rows(`SELECT id FROM ${this.#pieces} WHERE ${where}`)).flat());
      const fresh = own.filter(({ id }) => !known.has(id) && known.add(id));
      if (fresh.length === 0) continue;
      const batch = randomBytes(8).readBigUInt64LE();
      function* blocks(): Generator<Buffer> {
        for (const piece of fresh) {
          for (const { count, columns: values } of batchesOf(monitor, piece))
            yield nativeBlock(columns, { count, columns: new Map(values).set('batch', { constant: batch }) });
        }
      }
      await this.#server.insertNative(this.#place.whole(this.#layout.name), blocks());
      const heads = fresh.map(({ id, time, ends, first, latest, packets, fields }) => {
        const head = { monitor, id, time, ends, first, latest, packets };
        return { ...head, batch: String(batch), fields: fields.join(), is_live: Number(isLive(time)) };
      });
      await this.#server.insert(this.#pieces, heads);
    }
  }

  async held(monitor: string | undefined, range: Stretch, step: number): Promise<Held[]> {
    const rows = await this.#rows(`SELECT monitor, fields, intDiv(time, ${step}) * ${step} AS step,
        min(time), max(ends), sum(ends - time), sum(packets)
      FROM ${this.#pieces} WHERE ${allOf([...ofMonitor(monitor), `(${touching(range)})`])} GROUP BY monitor, fields, step`);
    return rows.map(([name, fields, ...numbers]) => {
      const [time, begins, ends, duration, packets] = numbers.map(Number);
      return { monitor: String(name), fields: namesIn(fields), time, begins, ends, duration, packets };
    });
  }

  async earliest(monitor: string | undefined): Promise<number | undefined> {
    const [row] = await this.#rows(`SELECT min(time), count() FROM ${this.#pieces} WHERE ${allOf(ofMonitor(monitor))}`);
    return Number(row?.[1]) > 0 ? Number(row[0]) : undefined;
  }

  async answer({ query, monitor, limits }: Question): Promise<Answer> {
    const pieces = `${this.#pieces} WHERE ${allOf([...ofMonitor(monitor), `(${piecesSql(query)})`])}`;
    const found = await this.#rows(`SELECT fields, min(time), max(time) FROM ${pieces} GROUP BY fields`);
    const statement = statementOf(query, listedBeside(found.flatMap(([fields]) => namesIn(fields))), CLICKHOUSE);
    if (found.length === 0) return statement.answerOf([]);
    const times = found.flatMap(([, ...bounds]) => bounds.map(Number));
    const condition = allOf([
      // This lets the server skip the other periods.
      `interval_start >= ${Math.min(...times)} AND interval_start <= ${Math.max(...times)}`,
      `batch GLOBAL IN (SELECT batch FROM ${pieces})`,
      ...ofMonitor(monitor),
      rangeSql(query, CLICKHOUSE),
      filterSql(query.where ?? EVERYTHING, CLICKHOUSE),
    ]);
    const sql = statement.sql(this.#place.whole(this.#layout.name), condition);
    return statement.answerOf((await this.#server.limitedRows(sql, limits)) as Cells[]);
  }

  /** A period is one partition for all monitors, and goes once it is due for all that it holds. */
  async holdings(): Promise<Holding[]> {
    const { servers, database, local } = this.#place;
    const [{ name, period }, length] = [this.#layout, PERIODS[this.#layout.period]];
    const parts: unknown[][] = [];
    for (const server of servers) {
      const sql = `SELECT partition, sum(bytes_on_disk), now() - max(modification_time) FROM system.parts
        WHERE active AND database = ${text(database)} AND table = '${name}' GROUP BY partition`;
      parts.push(...(await server.rows(sql)));
    }
    const owners = await this.#server.rows(
      `SELECT intDiv(time, ${length}) AS ${period}_number, monitor, min(is_live) FROM ${this.#pieces} GROUP BY ${period}_number, monitor`,
    );
    const ownersByPeriod = new Map(groupBy(owners, ([number]) => number).map((own) => [Number(own[0][0]), own]));
    return groupBy(parts, ([partition]) => partition).flatMap((shards) => {
      const number = Number(shards[0][0]);
      const own = ownersByPeriod.get(number) ?? [];
      if (own.length === 0 && shards.some(([, , age]) => Number(age) < ORPHAN_SECONDS)) return [];
      const drop = async (): Promise<void> => {
        // The pieces go first, so that none stands for rows that are gone.
        for (const table of [`${name}_pieces`, name])
          for (const server of servers) await server.run(`ALTER TABLE ${local(table)} DROP PARTITION ${number}`);
      };
      return {
        ...{ from: number * length, to: (number + 1) * length, drop },
        bytes: shards.reduce((sum, [, bytes]) => sum + Number(bytes), 0),
        monitors: own.map(([, monitor]) => String(monitor)),
        isLive: own.every(([, , isLive]) => Number(isLive) === 1),
      };
    });
  }

  /** ClickHouse checks its own files. */
  async check(): Promise<Finding[]> {
    return [];
  }

  async close(): Promise<void> {}

  async #rows(sql: string): Promise<unknown[][]> {
    return (await this.#place.hasTables()) ? this.#server.rows(sql) : [];
  }
}

function namesIn(fields: unknown): string[] {
  return String(fields).split(',').filter(Boolean);
}
