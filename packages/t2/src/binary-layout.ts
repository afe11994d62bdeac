// The bytes of a table in the two binary forms, as docs/t2-format.md states them.
import { BININT_MAX_BYTES } from '@coral/base';

/** The first byte of a table. */
export const [ADDRESSES, HOST_NAMES] = [0, 1];

/** The first byte of what is not an entry. */
export const [END_OF_TABLE, LABEL] = [0, 255];

/** An entry's flags in both forms. */
export const [TIMED, UNKNOWN_FLOWS, OTHER_ROW] = [1, 2, 4];
/** In the compact form only. `COMPACT` is always set there, so that the flags can stand first. */
export const [ONE_FLOW, ONE_INSTANT, MICROSECONDS, COMPACT] = [8, 16, 32, 64];

/** The most that an entry takes beside its key. */
export const ENTRY_BYTES = 2 + 5 * BININT_MAX_BYTES + 8;

export const BINARY_TABLE_END = '\n# end of binary table\n';
