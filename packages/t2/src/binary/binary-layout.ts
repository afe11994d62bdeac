// The bytes of a table in the two binary forms, as docs/t2-format.md states them.
import { BININT_MAX_BYTES } from '@coral/base/internal';
import { MAX_LINE_LENGTH } from '@coral/io/internal';

/** The first byte of a table. */
export const [ADDRESSES, HOST_NAMES] = [0, 1];

/** The first byte of what is not an entry. */
export const [END_OF_TABLE, COLUMN_LABEL, COLUMN_VALUES, LABEL] = [0, 253, 254, 255];

/** The most values in one run of an optional column. */
export const VALUES_AT_ONCE = 4096;
export const MAX_LABEL_BYTES = MAX_LINE_LENGTH / 2;

/** An entry's flags in both forms. */
export const [TIMED, UNKNOWN_FLOWS, OTHER_ROW] = [1, 2, 4];
/** In the compact form only. `COMPACT` is always set there, so that the flags can stand first. */
export const [ONE_FLOW, ONE_INSTANT, MICROSECONDS, COMPACT] = [8, 16, 32, 64];

/** The most that an entry takes beside its key. */
export const ENTRY_BYTES = 2 + 5 * BININT_MAX_BYTES + 8;

export const BINARY_TABLE_END = '\n# end of binary table\n';
