import { writeBloomFilter } from 'hyparquet-writer/src/bloom.js';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import type { Chunk, Page } from './pages.ts';
import { nullChunk, type RowGroup } from './row-groups.ts';
import { schemaElements, storedAs, type Footer, type ParquetColumn } from './schema.ts';

type ChunkEntry = Footer['row_groups'][number]['columns'][number];

const MAGIC = Buffer.from('PAR1');
/** Enough for a page's header. */
const HEADER_BYTES = 64;
const ENCODINGS = { dictionary: 'PLAIN', indexes: 'RLE_DICTIONARY', plain: 'PLAIN' } as const;

function headerOf({ kind, count, bytes, plainLength = bytes.length }: Page): Uint8Array {
  const sizes = { uncompressed_page_size: plainLength, compressed_page_size: bytes.length };
  const values = { num_values: count, encoding: ENCODINGS[kind] };
  const levels = { definition_level_encoding: 'RLE', repetition_level_encoding: 'RLE' } as const;
  const writer = new ByteWriter(HEADER_BYTES);
  if (kind === 'dictionary')
    writePageHeader(writer, { ...sizes, type: 'DICTIONARY_PAGE', dictionary_page_header: values });
  else writePageHeader(writer, { ...sizes, type: 'DATA_PAGE', data_page_header: { ...values, ...levels } });
  return writer.getBytes();
}

/** Turns row groups into the bytes of a file, one after another, and at last says in the footer where they lie. */
export class FileLayout {
  readonly #columns: readonly ParquetColumn[];
  readonly #groups: { rows: number; entries: ChunkEntry[] }[] = [];
  readonly #unwritten: Uint8Array[] = [MAGIC];
  readonly #headers = new WeakMap<Page, Uint8Array>();
  #nulls: Chunk | undefined;
  #offset = MAGIC.length;

  /** `columns` may grow. */
  constructor(columns: readonly ParquetColumn[]) {
    this.#columns = columns;
  }

  /** The file's next bytes. */
  add({ rows, chunks }: RowGroup): Uint8Array[] {
    const entries = this.#columns.map((column, place) =>
      this.#place(column, chunks[place] ?? this.#nullChunk(column, rows)),
    );
    this.#groups.push({ rows, entries });
    return this.#unwritten.splice(0);
  }

  /** The file's last bytes. */
  end(): Uint8Array[] {
    // The footer alone says where a group's columns lie, so those that came after it was written can lie here.
    for (const { rows, entries } of this.#groups) {
      for (const column of this.#columns.slice(entries.length))
        entries.push(this.#place(column, this.#nullChunk(column, rows)));
    }
    const footer = new ByteWriter();
    writeMetadata(footer, {
      version: 1,
      created_by: 'Coral',
      schema: [{ name: 'schema', num_children: this.#columns.length }, ...this.#columns.flatMap(schemaElements)],
      num_rows: BigInt(this.#groups.reduce((sum, { rows }) => sum + rows, 0)),
      row_groups: this.#groups.map(({ rows, entries }) => ({
        columns: entries,
        num_rows: BigInt(rows),
        total_byte_size: entries.reduce((sum, entry) => sum + entry.meta_data!.total_uncompressed_size, 0n),
      })),
      metadata_length: 0,
    });
    return [...this.#unwritten.splice(0), footer.getBytes(), MAGIC];
  }

  /** Most of a store's columns are null, and they can all have the same page. */
  #nullChunk({ list }: ParquetColumn, rows: number): Chunk {
    if (list) return nullChunk(true, rows);
    if (this.#nulls?.nulls !== rows) {
      const [page] = (this.#nulls = nullChunk(false, rows)).pages;
      this.#headers.set(page, headerOf(page));
    }
    return this.#nulls;
  }

  #place(column: ParquetColumn, { pages, nulls, least, greatest, bloom }: Chunk): ChunkEntry {
    const start = this.#offset;
    let rowsStart = start;
    let plainLength = 0;
    for (const page of pages) {
      const header = this.#headers.get(page) ?? headerOf(page);
      this.#unwritten.push(header, page.bytes);
      rowsStart = this.#offset;
      this.#offset += header.length + page.bytes.length;
      plainLength += header.length + (page.plainLength ?? page.bytes.length);
    }
    const end = this.#offset;
    if (bloom) this.#addBloom(bloom);
    return {
      file_offset: 0n,
      meta_data: {
        type: storedAs(column).type!,
        path_in_schema: schemaElements(column).map(({ name }) => name),
        encodings: ['RLE', ...pages.map(({ kind }) => ENCODINGS[kind])],
        codec: pages[0].plainLength === undefined ? 'UNCOMPRESSED' : 'ZSTD',
        num_values: BigInt(pages.at(-1)!.count),
        total_uncompressed_size: BigInt(plainLength),
        total_compressed_size: BigInt(end - start),
        data_page_offset: BigInt(rowsStart),
        dictionary_page_offset: pages.length > 1 ? BigInt(start) : undefined,
        statistics: { null_count: BigInt(nulls), min_value: least, max_value: greatest },
        ...(bloom && { bloom_filter_offset: BigInt(end), bloom_filter_length: this.#offset - end }),
      },
    };
  }

  #addBloom(blocks: Uint32Array): void {
    const writer = new ByteWriter(blocks.byteLength + 64);
    writeBloomFilter(writer, blocks);
    this.#unwritten.push(writer.getBytes());
    this.#offset += writer.offset;
  }
}
