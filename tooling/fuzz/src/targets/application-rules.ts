import { loadAppPorts } from '@coral/appports';
import { inputFrom } from '@coral/io';
import { texts } from '../seed-bytes.ts';
import type { Target } from '../target.ts';

export default {
  seeds: () =>
    texts(
      'description: a\nname: A\nsrcnet: 10.0.0.0/8\nsport: 1,2-3\ndport: *\nsym: 1\nprotocol: 6\n\nname: B\nsport: none\npriority: 3\n',
      'name: A\ndomain: example.org, !a.example.org, w*-*.bücher.example\nas: AS1, 5-9\n\nname: B\nas: *\nsrcnet: 10.0.0.0/8\n',
      'name: A\npayload: tls, "name"i ?? 20-7f 40/c0 @9 0a # a\npayload: "na\\x6d", "\\",#"\ngeneric: 1\n',
    ),
  async run(bytes) {
    const rules = await loadAppPorts(await inputFrom('input', bytes));
    rules.find(6, 1, 2, 80);
    const payload = rules.payloadMatcher.match(6, bytes, 0, bytes.length, bytes.length, 0);
    const flow = { protocol: 6, ok: 1, sport: 2, dport: 80, addresses: Uint8Array.of(10, 0, 0, 1, 10, 0, 0, 2) };
    const { app } = rules.identify({ ...flow, payload, serverName: 'www-1.a.example.org', srcAs: '1_7' });
    if (!(app in rules.allNames)) throw new Error(`no name for application ${app}`);
  },
} satisfies Target;
