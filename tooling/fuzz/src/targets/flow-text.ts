// Flows as CSV, JSON and VPC flow logs.
import { defaultAppPorts } from '@coral/appports';
import { inputFrom } from '@coral/io';
import { completeNames, FlowEncoder, readFlows } from '@coral/netflow';
import { texts } from '../seed-bytes.ts';
import type { Target } from '../target.ts';

const TEXTS = [
  '#:unix_secs,sysuptime,exaddr,dpkts,doctets,first,last,srcaddr,dstaddr,srcport,dstport,prot\n1700000000,90,192.0.2.1,7,28,30,31,10.0.0.1,10.0.0.2,1,80,6\n',
  'ts,td,sa,da,sp,dp,pr,ipkt,ibyt,opkt,obyt\n2024-01-01 00:00:00,0:01.5,::1,::2,0,3.4,ICMP6,1,2,3,4\nSummary\n1,2\n',
  'end srcaddr dstaddr interface-id protocol bytes log-status\n1700000000 ::1 ::2 eni-0a 6 9 OK\n1700000000 - - eni-0a - - SKIPDATA\n',
  '2 123456789012 eni-0a 10.0.0.1 10.0.0.2 1 80 6 7 280 1700000000 1700000060 ACCEPT OK\n',
  '{"first":"0","in_bytes":9,"out_bytes":9,"event_id":"5","connect_id":"1","src4_addr":"10.0.0.1","dst4_addr":"10.0.0.2"}',
  '[{"first":"2024-01-01T00:00:00.1","proto":1,"icmp_type":3,"in_bytes":9,"src4_addr":"10.0.0.1","dst4_addr":"10.0.0.2","a":"\\"}"}]',
  'ts,sa,da,pr,ibyt,obyt,flg,fwd,stos,in,out,sas,das,nh,svln,ra\n1700000000,::1,::2,TCP,9,9,...A..S.,128,8,1,2,3,4,::3,5,192.0.2.1\n',
  '{"first":"0","proto":6,"in_bytes":9,"src4_addr":"10.0.0.1","dst4_addr":"10.0.0.2","src4_xlt_ip":"10.0.0.3","src_xlt_port":"7"}',
];
const RULES = defaultAppPorts();
const DAY = 86_400_000_000_000n;

/** The optional fields are read by other code than the plain ones, so a quarter of the inputs go without. */
export function groupsFor({ length }: Uint8Array): ('ip' | 'router' | 'lookups' | 'names')[] {
  return length % 16 < 4 ? [] : ['ip', 'router', 'lookups', 'names'];
}

export default {
  seeds: () => texts(...TEXTS),
  async run(bytes) {
    const options = { interval: DAY, with: groupsFor(bytes) };
    for await (const interval of readFlows([await inputFrom('input', bytes)], options)) {
      const { begin, duration } = interval;
      if (begin < 0n || duration < 0n) throw new Error('an interval before 1970, or of negative length');
      // Whatever was read can be exported again.
      Array.from(new FlowEncoder(10).encode(completeNames(interval, { appPorts: RULES })));
    }
  },
} satisfies Target;
