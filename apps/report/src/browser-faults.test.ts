// Ways in which a report can mislead or get in a reader's way, each in Chromium.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from '@coral/proto';
import { describeWith, pcapFile, run, waitFor } from '@coral/testing';
import {
  choose,
  follow,
  overflows,
  PHONE,
  queryOf,
  review,
  SCRIPTING,
  useBrowser,
  violations,
} from './browser.fixture.ts';
import { CONFS, folderWith, served, START, T2_HEADER } from './report.fixture.ts';

const HOUR = 3600;
const YEARS = 3 * 365 * 24 * HOUR;
const TOKEN = 'a+b/c=';
const IPV6 = '2001:db8:1234:5678:9abc:def0:1234:5678';

const dns = build.ethernet(0x0800, build.ipv4({ protocol: 17 }, build.udp(5000, 53)));
const burst = (start, count, gap) => Array.from({ length: count }, (_, n) => ({ time: start + n * gap, bytes: dns }));

function hourText(begin, rows) {
  const tables = rows.map(([source, port, bytes]) => {
    const [kind, destination] = source.includes(':') ? ['IPv6 Tuple', '2001:db8::1'] : ['Tuple', '198.51.100.1'];
    return `# begin ${kind} Table (expired) ID: 0[0] (1 entries)
#src\tdst\tpro\tok\tsport\tdport\tpkts\tbytes\tflows
${source}\t${destination}\t6\t1\t50000\t${port}\t30\t${bytes}\t1
# end of text table\n`;
  });
  return `\n# begin trace interval: ${begin}.000000\n# trace interval duration: 3600.000000 s\n${tables.join('')}# end trace interval\n`;
}

/** HTTPS leads for 20 hours, and then SSH does. */
const day = (hours) =>
  Array.from({ length: hours }, (_, n) =>
    hourText(START + n * HOUR, [
      ['192.0.2.1', 443, n < 20 ? 9e6 : 1e6],
      [IPV6, 22, n < 20 ? 1e6 : 9e6],
    ]),
  ).join('');

describeWith(['chromium'], 'in Chromium', () => {
  const cwd = folderWith({
    'subinterfaces.conf': 'subinterfaces."*" = "alive"',
    'dead.conf': 'subinterfaces."*" = "dead"',
    'report.conf':
      '[store]\ndirectory = "store"\n[lookups]\nroutes = "routes"\n[graphs]\ntimescales = ["6h", "1w"]\ncounters = "packets"\nsources = "src_address"\n',
    routes: '192.0.2.0\t24\t4200000001\n198.51.100.0\t24\t3152\n',
    'cgi.conf': 'report = "report.conf"\nrange = "all"\n',
    'drawn.conf': 'directory = "www"\n',
    token: TOKEN,
    'bursts.pcap': pcapFile([...burst(START, 600, 0.5), ...burst(START + YEARS, 601, 0.25)]),
    'brief.pcap': pcapFile(burst(START + 0.25, 40, 0.01)),
    'arp.pcap': pcapFile([0, 1].map((n) => ({ time: START + n, bytes: build.ethernet(0x0806, Buffer.alloc(28)) }))),
  });
  const open = useBrowser();
  const textOf = async (page, selector) => (await page.locator(selector).allTextContents()).join(' | ');
  const ticksOf = (page) => page.locator('.time').first().locator('.tick.mid').allTextContents();
  const serve = (...args) => served('coral', ['report', '--port', '0', ...args], { cwd });
  const display = (...args) => served('display_report', ['--port', '0', ...args], { cwd });
  let store, guarded, drawn, bursts, brief, arp;

  beforeAll(async () => {
    run('store_monitor_data', CONFS, { cwd, input: T2_HEADER + day(23) });
    run('store_monitor_data', ['report.conf', 'dead.conf'], { cwd, input: T2_HEADER + day(3) });
    run('create_report', ['report.conf'], { cwd });
    // What the directory's grid shows was copied with no new data.
    writeFileSync(join(cwd, 'report.conf'), '[web]\ndirectory = "www"\n', { flag: 'a' });
    run('create_report', ['report.conf'], { cwd });
    [store, guarded, drawn, bursts, brief, arp] = await Promise.all([
      display('cgi.conf'),
      display('--token-file', 'token', 'drawn.conf'),
      display('drawn.conf'),
      ...['bursts.pcap', 'brief.pcap', 'arp.pcap'].map((name) => serve(name)),
    ]);
  });

  describe.each(SCRIPTING)('%s', (_, scripting) => {
    const visit = (server, query = '', options = {}) => open(`${server.url}?${query}`, { ...scripting, ...options });

    test('bursts years apart are offered, and one can be zoomed into', async () => {
      const page = await visit(bursts);
      expect(await textOf(page, '.bursts a')).toMatch(
        /^2026-01-06 00:00:00 – 00:05:00 UTC 16.8 kB \| 2029-01-05 00:00:00 /,
      );
      expect(await textOf(page, '.tiles .card:has(dt:text-is("Peak"))')).toBe(
        'Peak896 b/sover 1 s, from 2029-01-05 00:00:00 UTC',
      );
      await follow(page, page.locator('.bursts a'));
      expect(await page.locator('.bursts').count()).toBe(0);
      for (let n = 0; n < 2; n++) await choose(page, 'Move in time', '+');
      expect(JSON.parse(await page.getAttribute('.time', 'data-chart')).spans.length).toBeGreaterThan(70);
    });

    test('a capture of under a second has a time axis, and one of ARP alone says why it has zeros', async () => {
      const page = await visit(brief);
      expect(await ticksOf(page)).toEqual(['00:00:00.3', '00:00:00.4', '00:00:00.5', '00:00:00.6']);
      expect(await page.textContent('.title p')).toContain('00:00:00.250 – 00:00:00.641 UTC');
      expect(await textOf(await visit(arp), '.warning')).toMatch(/no IPv4 or IPv6 packet.*ARP/);
    });

    test('an application keeps its colour on zooming and between cells', async () => {
      const page = await visit(store, 'page=grid&rows=timescale&monitor=alive');
      const marks = async (name) => {
        const items = await page.locator(`li[data-mark]:has(bdi:text-is("${name}"))`).all();
        return Promise.all(items.map((item) => item.getAttribute('data-mark')));
      };
      expect([await marks('HTTPS'), await marks('SSH')]).toEqual([Array(6).fill('c0'), Array(6).fill('c1')]);
      await page.goto(`${store.url}?from=${START + 21 * HOUR}`);
      expect([await textOf(page, '.legend li > a'), await marks('SSH')]).toEqual(['SSH | HTTPS', ['c1']]);
    });

    test('a comparison names the period before, and gives no change against a sliver of it', async () => {
      const page = await visit(store, 'monitor=alive&range=22h&compare=1');
      expect(await textOf(page, '.comparison')).toMatch(/2026-01-05 03:00 – 2026-01-06 01:00 UTC, only 1 h in 22 h/);
      // Without JavaScript, a slow panel stands after `main`.
      expect(await page.textContent('body')).not.toMatch(/[▲▼]/);
      await choose(page, 'Time range', '6h');
      expect(await textOf(page, '.comparison')).toBe('Compared with 2026-01-06 11:00 – 17:00 UTC.');
      expect(await page.textContent('body')).toContain('▲');
    });

    test('a mistake in Dates is shown in the panel, over the view as it was', async () => {
      const page = await visit(store, 'page=series&monitor=alive&range=6h', { allow: /400/ });
      const heading = await page.textContent('.title p');
      await page.click('.dates summary');
      await page.fill('[name=from]', '2026-01-07T12:00');
      await follow(page, page.locator('.dates button'));
      expect(await page.innerText('.dates .mistake')).toContain('earlier than');
      expect([await page.textContent('.title p'), await page.inputValue('[name=from]')]).toEqual([
        heading,
        '2026-01-07T12:00',
      ]);
      await page.fill('[name=from]', '2026-01-06T12:00');
      await follow(page, page.locator('.dates button'));
      const [from, to] = [12, 23].map((hours) => `${START + hours * HOUR}`);
      expect(queryOf(page)).toEqual({ page: 'series', monitor: 'alive', from, to });
    });

    test('the heading, the axis and Dates follow a chosen zone', async () => {
      const page = await visit(store, 'range=6h', { allow: /400/ });
      await page.click('.zone summary');
      for (const zone of ['Mars/Olympus', 'asia/kolkata']) {
        await page.fill('.zone [name=zone]', zone);
        await follow(page, page.locator('.zone button:text-is("Show")'));
      }
      expect(queryOf(page)).toEqual({ range: '6h', zone: 'Asia/Kolkata' });
      expect(await page.textContent('.title p')).toContain('2026-01-06 22:30 – 2026-01-07 04:30 UTC+5:30');
      expect(await ticksOf(page)).toEqual(['23:00', '7 Jan', '01:00', '02:00', '03:00', '04:00']);
      await page.click('.dates summary');
      await page.fill('[name=from]', '2026-01-07T00:30');
      await follow(page, page.locator('.dates button'));
      expect(queryOf(page)).toEqual({ from: `${START + 19 * HOUR}`, to: `${START + 23 * HOUR}`, zone: 'Asia/Kolkata' });
    });

    test('the grid by monitor shows a dead one as dead, and has no control for an axis', async () => {
      const page = await visit(store, 'page=grid&rows=monitor&columns=counter&range=6h&monitor=dead');
      const dead = page.locator('.line').last();
      expect(await dead.locator('.time').count()).toBe(0);
      expect(await dead.locator('.warning').first().textContent()).toBe('No data since 2026-01-06 03:00:00 UTC.');
      expect(await page.textContent('.title p')).toBe('2 monitors2026-01-06 17:00 – 23:00 UTC');
      const controls = 'select, [aria-label=Counter], [aria-label="Time range"], .dates';
      expect(await page.locator(controls).count()).toBe(2);
      await choose(page, 'Columns', 'Timescale');
      expect(await textOf(page, controls)).toBe('BitsPacketsFlows');
    });

    test("a directory's grid opens on what was drawn, with whole names", async () => {
      const page = await visit(drawn);
      expect(await page.textContent('main')).not.toContain('not drawn');
      expect(await textOf(page, '.toolbar [aria-current]')).toBe('6h');
      expect(await textOf(page, 'tbody th')).toContain(IPV6);
      expect(await overflows(page)).toEqual([]);
      const images = await page.locator('.line img').all();
      expect(images).toHaveLength(2);
      for (const image of images) expect(await drawn.text(await image.getAttribute('src'))).toContain(`>${IPV6}<`);
    });

    test('after Back, the menu names the monitor that is shown', async () => {
      const page = await visit(store, 'monitor=alive');
      await page.selectOption('select', 'dead');
      if (!scripting.javaScriptEnabled) await page.click('select + button');
      await page.waitForURL(/dead/);
      await page.goBack();
      expect(await page.inputValue('select')).toBe('alive');
    });

    test('a page asks for the token, says when it is wrong, and takes one with a + as it was pasted', async () => {
      const page = await visit(guarded, 'monitor=dead', { allow: /401/ });
      expect(await page.locator('.mistake').count()).toBe(0);
      for (const [token, answer] of [
        ['wrong', 'not this report’s token'],
        [TOKEN, 'Source address'],
      ]) {
        await page.fill('[name=token]', token);
        await follow(page, page.locator('button'));
        expect(await page.textContent('main')).toContain(answer);
      }
      expect(queryOf(page)).toEqual({ monitor: 'dead' });
      expect(await (await visit(guarded, `token=${TOKEN}`)).textContent('h1')).toBe('Traffic report');
    });

    test('focus shows on the selected pill', async () => {
      const pill = (await visit(store)).locator('.pills [aria-current]').first();
      await pill.press('Shift');
      const style = await pill.evaluate((it) => {
        const { outlineStyle, outlineColor, backgroundColor } = it.ownerDocument.defaultView.getComputedStyle(it);
        return { outlineStyle, isApart: outlineColor !== backgroundColor };
      });
      expect(style).toEqual({ outlineStyle: 'solid', isApart: true });
    });

    test('on a phone a tap on a chart stays on the page, and addresses and AS numbers are whole', async () => {
      const page = await visit(store, 'page=series&by=src_address', PHONE);
      const requests = [];
      page.on('request', (request) => requests.push(request.url()));
      const { width, height } = await page.locator('.time').boundingBox();
      await page.locator('.time').tap({ position: { x: width / 2, y: height - 10 } });
      await page.locator('.rates a', { hasText: IPV6 }).tap();
      await page.waitForURL(/key=/);
      expect(requests.filter((url) => url.includes('key='))).toEqual([expect.stringContaining('key=2001')]);
      for (const query of ['', 'page=series&by=src_address', 'page=top&by=src_address', 'page=top&by=as_pair']) {
        await page.goto(`${store.url}?${query}`);
        expect(await overflows(page)).toEqual([]);
      }
    });

    test('downloads are named after what they hold, and a series has its rates', async () => {
      const page = await visit(store, 'page=series&monitor=alive&range=1h');
      const download = async () => (await Promise.all([page.waitForEvent('download'), page.click('a[download]')]))[0];
      const series = await download();
      expect(series.suggestedFilename()).toBe(
        'coral-series-application-bits-alive-20260106T220000Z-20260106T230000Z.csv',
      );
      expect(readFileSync(await series.path(), 'utf8')).toMatch(/,bits_per_second,.*\n.*,SSH,9000000,.*Z,20000,/);
      await choose(page, 'Break down by', 'Protocol');
      expect((await download()).suggestedFilename()).toContain('-protocol-');
    });
  });

  test('axe finds nothing serious in bursts, drawings, a mistake or the page for the token', async () => {
    const pages = {
      bursts: bursts.url,
      drawn: drawn.url,
      mistake: `${store.url}?from=2&to=1`,
      token: `${guarded.url}?token=x`,
    };
    for (const [name, url] of Object.entries(pages)) {
      expect(await review(await open(url, { allow: /40[01]/ }), name)).toEqual([]);
    }
    const page = await open(`${store.url}?page=none`, { allow: /400/ });
    expect(await violations(page)).toEqual([]);
    await page.evaluate('document.querySelector("main a").textContent = ""');
    expect(await violations(page)).toEqual([expect.stringMatching(/^link-name/)]);
  });

  test('a static report offers its bursts too, in its own zone', async () => {
    run('coral', ['report', '--out', 'out', '--zone', 'America/New_York', 'bursts.pcap'], { cwd });
    const page = await open(pathToFileURL(join(cwd, 'out/index.html')).href);
    await follow(page, page.locator('.bursts a'));
    await follow(page, page.locator('.legend a'));
    expect(await page.textContent('.title p')).toContain('2026-01-05 19:00:00 – 19:05:00 UTC-5');
  });

  test("Escape and a click elsewhere close a panel, and tooltips follow the reader's own zone", async () => {
    const page = await open(`${store.url}?range=6h`, { timezoneId: 'America/St_Johns' });
    await page.click('.dates summary');
    await page.press('[name=from]', 'Escape');
    expect(await textOf(page, 'details[open], summary:focus')).toBe('Dates');
    await page.click('.dates summary');
    await page.click('h1');
    expect(await page.locator('details[open]').count()).toBe(0);
    await page.click('.zone summary');
    await follow(page, page.locator('[data-own-zone]'));
    await page.locator('.time').hover({ position: { x: 10, y: 10 } });
    expect(await page.textContent('.tip b')).toBe('2026-01-06 13:30 UTC-3:30');
  });

  test("a tap shows the tooltip, which leads to the entry's page", async () => {
    const page = await open(`${store.url}?page=series`, PHONE);
    const { width, height } = await page.locator('.time').boundingBox();
    await page.locator('.time').tap({ position: { x: width / 2, y: height - 10 } });
    await page.locator('.tip a:text("Open HTTPS")').tap();
    await page.waitForURL(/key=HTTPS/);
    expect(await page.locator('.time').count()).toBe(3);
  });

  test('a live page refreshes under scrolling, focus and an open panel, and says in red when it cannot', async () => {
    const live = await serve('-');
    const begin = Math.floor(Date.now() / 1000) - 3 * HOUR;
    const feed = async (...hours) => {
      live.child.stdin.write(hours.map((n) => hourText(begin + n * HOUR, [[IPV6, 443, 1000]])).join(''));
      await waitFor(async () => (await live.json('api/totals')).total.bytes === 1000 * (hours.at(-1) + 1));
    };
    live.child.stdin.write(T2_HEADER);
    await feed(0, 1);
    const page = await open(`${live.url}?page=grid&rows=type&columns=source`, {
      prepare: (it) => it.clock.install(),
      allow: /401|ERR_/,
    });
    const refreshUntil = (selector, text) =>
      waitFor(() => page.clock.fastForward(10_000).then(async () => (await textOf(page, selector)).includes(text)));
    const statusColour = () => page.evaluate('getComputedStyle(document.querySelector(".live")).color');
    await page.evaluate('document.querySelector(".grid").scrollLeft = 300');
    await page.click('.dates summary');
    await page.fill('[name=from]', '2020-02-02T02:02');
    await feed(2);
    await refreshUntil('.sum', '3 kB');
    expect(await page.evaluate('document.querySelector(".grid").scrollLeft')).toBe(300);
    expect(await page.inputValue('[name=from]:focus')).toBe('2020-02-02T02:02');
    expect([await page.textContent('.live'), await statusColour()]).toEqual(['Live', 'rgb(0, 113, 79)']);

    await page.route('**', (route) => route.fulfill({ status: 401 }));
    await refreshUntil('.live', 'Token needed');
    expect(await statusColour()).toBe('rgb(179, 38, 30)');
    await page.unroute('**');
    await refreshUntil('.live:not(.failing)', 'Live');
    await live.stop();
    await refreshUntil('.live.failing', 'Not answering');
  });
});
