import { HostNames } from './host-names.ts';
import { startResolver } from './resolver.fixture.ts';

const named = (address) => [`host${address.split('.')[3]}`, 'example'];
afterEach(() => delete process.env.CORAL_DNS_SERVER);

async function resolveBy(nameOf, options?) {
  const { env, asked } = await startResolver(nameOf, options);
  Object.assign(process.env, env);
  return asked;
}

test('look-ups are concurrent: this resolver answers only once it has 21 questions', async () => {
  await resolveBy(named, { gather: 21 });
  const hosts = Array.from({ length: 21 }, (_, n) => 10 + n);
  const names = await new HostNames().lookUp(hosts.map((host) => `192.0.2.${host}`));
  expect(hosts.map((host) => names.get(`192.0.2.${host}`))).toEqual(hosts.map((host) => `host${host}.example`));
});

test('an address is asked about once, and stands for itself if it has no name', async () => {
  const asked = await resolveBy((address) => (address === '192.0.2.1' ? named(address) : null));
  const { lookUp } = new HostNames();
  await lookUp(['192.0.2.1', '192.0.2.2', '192.0.2.1']);
  const names = await lookUp(['192.0.2.2', '192.0.2.1']);
  expect(Object.fromEntries(names)).toEqual({ '192.0.2.1': 'host1.example', '192.0.2.2': '192.0.2.2' });
  expect(asked.sort()).toEqual(['192.0.2.1', '192.0.2.2']);
});

test('a server that is not an address is refused', async () => {
  process.env.CORAL_DNS_SERVER = 'not an address';
  await expect(new HostNames().lookUp([])).rejects.toThrow('CORAL_DNS_SERVER=not an address: expected an address');
});
