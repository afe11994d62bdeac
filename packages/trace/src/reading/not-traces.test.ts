import { erfRecord, scratchFile } from '@coral/testing';
import { openTrace } from '../index.ts';

const record = erfRecord({ time: 1_700_000_000, bytes: Buffer.alloc(60) });

test.each([
  ['flows.parquet', Buffer.concat([Buffer.from('PAR1'), record.subarray(4)]), /is a Parquet file.*coral query/],
  ['flows.t2', '# crl_flow output version: 1.2 (text format)\n', /is a t2 file.*the t2 tools/],
  ['flows.csv', 'table,interval,id,src,dst,pro,ok,sport,dport\n', /CSV or JSON/],
  ['flows.json', '{"table":"Tuple Table","interval":0}\n', /CSV or JSON/],
  ['flows.ipfix', Buffer.from(`000a0040${'00'.repeat(60)}`, 'hex'), /IPFIX.*netflow_to_t2/],
])('%s is named for what it is', async (name, content, message) => {
  await expect(openTrace(scratchFile(name, content))).rejects.toThrow(message);
});
