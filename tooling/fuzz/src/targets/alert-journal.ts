// A line of the journal of alerts. One that is taken must also give metrics.
import { alertMetrics } from '@coral/alert';
import { parseEntry } from '@coral/alert/internal';
import { texts } from '../seed-bytes.ts';
import type { Target } from '../target.ts';

const alert = { id: 'a', rule: 'scan', state: 'open', monitor: 'm', summary: 's', unit: 'hosts', start: 1, latest: 2 };
const details = { subject: { src: '192.0.2.1' }, leading: { dst_port: [{ key: '22', share: 1 }] } };

export default {
  seeds: () => texts(JSON.stringify({ event: 'opened', recordedAt: 3, alert: { ...alert, ...details } })),
  run(bytes) {
    const entry = parseEntry(Buffer.from(bytes).toString());
    if (entry) alertMetrics({ open: [entry.alert] });
  },
} satisfies Target;
