import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeWith, scratchDir, waitFor } from '@coral/testing';
import { closed, deliveryTo, mockServer, opened, START, updated } from '../events.fixture.ts';
import { alertmanagerReceiver } from '../index.ts';

test.each(['', '/', '/am/', '/am/api/v2/alerts'])('the URL may end in %j', async (path) => {
  const server = await mockServer(200);
  await alertmanagerReceiver({ url: server.url + path }).send([opened('a')], new AbortController().signal);
  expect(server.requests[0].url).toBe(`${path.length > 1 ? '/am' : ''}/api/v2/alerts`);
});

describeWith(['prometheus-alertmanager'], 'a real Alertmanager', () => {
  let stop;
  afterEach(() => stop());

  /** On loopback, with its clustering off. It passes its notifications to `pager`. */
  async function startAlertmanager(pager, host) {
    const folder = scratchDir();
    const route = { receiver: 'pager', group_by: ['...'], group_wait: '0s', group_interval: '100ms' };
    const receivers = [{ name: 'pager', webhook_configs: [{ url: pager.url }] }];
    writeFileSync(join(folder, 'config.yml'), JSON.stringify({ route, receivers }));
    const child = spawn(
      'prometheus-alertmanager',
      [
        `--config.file=${folder}/config.yml`,
        `--storage.path=${folder}`,
        `--web.listen-address=${host}`,
        '--cluster.listen-address=',
      ],
      { stdio: 'ignore', env: { PATH: process.env.PATH } },
    );
    const ended = once(child, 'close');
    stop = () => (child.kill('SIGKILL'), ended);
    const firing = async () => (await fetch(`http://${host}/api/v2/alerts`)).json();
    await waitFor(() => firing().catch(() => false));
    return firing;
  }

  async function setUp(more) {
    const [pager, free] = [await mockServer(200), await mockServer()];
    await free.close();
    const firing = await startAlertmanager(pager, free.host);
    const { delivery, counts } = deliveryTo([{ ...alertmanagerReceiver({ url: free.url }), ...more }]);
    const send = (...events) => (delivery.send(events), delivery.flush());
    return { pager, host: free.host, firing, send, counts };
  }

  test('has one alert from the opening to the close, and pages at both', async () => {
    const { pager, firing, send } = await setUp();
    await send(opened('a'));
    await waitFor(() => pager.taken.length > 0);
    await send(updated('a', 5, { peak: 90_000.123 }));
    const [alert, ...others] = await firing();
    expect([others, alert.labels]).toEqual([
      [],
      { alertname: 'amplification', alert_id: 'a', monitor: 'uplink', dst: '192.0.2.77' },
    ]);
    expect(alert).toMatchObject({
      annotations: {
        peak: '90000.12 packets a second',
        filter: 'dst 192.0.2.77',
        leading_src_port: '53 (90%), 123 (10%)',
      },
      generatorURL: opened('a').alert.link,
      startsAt: new Date(1000 * START).toISOString(),
    });
    await send(closed('a', 60));
    expect(await firing()).toEqual([]);
    await waitFor(() => pager.taken.length > 1);
    expect(pager.taken.map(({ status }) => status)).toEqual(['firing', 'resolved']);
    expect(Date.parse(pager.taken[1].alerts[0].endsAt)).toBe(1000 * (START + 60));
  });

  test('takes odd fields, a relative link and a clock that is ahead', async () => {
    const { firing, send, counts } = await setUp();
    const ahead = Date.now() / 1000 + 86_400;
    const odd = {
      subject: { monitor: 'x', '1 a.b': '"\n', empty: '' },
      link: '?page=flows',
      start: ahead,
      latest: ahead,
    };
    await send(opened('a', 0, odd));
    expect(await firing()).toMatchObject([
      { labels: { monitor: 'uplink', subject_monitor: 'x', subject_1_a_b: '"\n' } },
    ]);
    await send(closed('a', 0, odd));
    expect([await firing(), counts().failed]).toEqual([[], 0]);
  });

  test('gets the open alerts back after it has restarted', async () => {
    const { pager, host, firing, send } = await setUp({ repeatMs: 50 });
    await send(opened('a'), opened('b'), closed('b'));
    await stop();
    await startAlertmanager(pager, host);
    await waitFor(async () => (await firing()).length > 0);
    expect(await firing()).toMatchObject([{ labels: { alert_id: 'a' } }]);
  });
});
