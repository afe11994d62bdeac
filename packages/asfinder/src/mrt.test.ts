import { parseDump } from './dump.fixture.ts';

const u16 = (n) => [n >> 8, n & 0xff];
const u32 = (n) => [...u16(n >>> 16), ...u16(n & 0xffff)];
const record = (type, subtype, body) => [...u32(1e9), ...u16(type), ...u16(subtype), ...u32(body.length), ...body];
const [SET, SEQUENCE, CONFEDERATION] = [1, 2, 3];
function path(segments, width = u32, code = 2) {
  const body = segments.flatMap(([type, ...members]) => [type, members.length, ...members.flatMap(width)]);
  return [0x40, code, body.length, ...body];
}
const PEERS = record(13, 1, [...u32(0), ...u16(0), ...u16(1), 2, ...u32(0), ...u32(0), ...u32(64496)]);
function rib(prefix, attributes, pathId = []) {
  const entry = [...u16(0), ...u32(0), ...pathId, ...u16(attributes.length), ...attributes];
  return record(13, pathId.length > 0 ? 8 : 2, [...u32(0), 8 * prefix.length, ...prefix, ...u16(1), ...entry]);
}

test('a path that ends in a set keeps its prefix under a covering one', async () => {
  const table = [
    PEERS,
    rib([10], path([[SEQUENCE, 1]])),
    rib(
      [10, 1],
      path([
        [SEQUENCE, 1],
        [SET, 32, 54],
      ]),
    ),
  ];
  expect((await parseDump(table.flat())).routes).toEqual(['10.0.0.0 8 1', '10.1.0.0 16 {32,54}']);
});

test('confederations, AS 0, add-path and empty paths are read; unknown and malformed records are counted', async () => {
  const table = [
    PEERS,
    rib(
      [1],
      path([
        [CONFEDERATION, 65001],
        [SEQUENCE, 5, 6],
      ]),
    ),
    record(99, 0, [1, 2, 3]),
    rib([2], path([[SEQUENCE, 5, 0]])),
    rib([3], path([[SEQUENCE, 4_200_000_000]]), u32(9)),
    rib([4], path([[SEQUENCE, 5]]).with(4, 9)),
    rib([5], path([])),
  ];
  expect(await parseDump(table.flat())).toEqual({
    routes: ['1.0.0.0 8 6', '2.0.0.0 8 0', '3.0.0.0 8 4200000000', '5.0.0.0 8 64496'],
    warnings: ['dump: skipped 1 record: unknown MRT type', 'dump: skipped 1 record: malformed, wholly or in part'],
  });
});

test('in TABLE_DUMP, AS4_PATH gives the number behind AS_TRANS', async () => {
  const attributes = [...path([[SEQUENCE, 1, 23456]], u16), ...path([[SEQUENCE, 70000]], u32, 17)];
  const head = [...u32(0), 10, 0, 0, 0, 8, 1, ...u32(0), ...u32(0), ...u16(1), ...u16(attributes.length)];
  expect((await parseDump(record(12, 1, [...head, ...attributes]))).routes).toEqual(['10.0.0.0 8 70000']);
});
