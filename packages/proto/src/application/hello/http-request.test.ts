import { HelloFinder } from './hello-finder.ts';
import { text } from './hellos.fixture.ts';
import { offerSegments } from './offer.fixture.ts';

function read(request) {
  const finder = new HelloFinder();
  return offerSegments(finder, [[0, text(request)]])[0] ?? finder.finish(0);
}

test.each([
  ['GET / HTTP/1.1\r\nAccept: */*\r\nHost: Example.COM.:8080\r\n\r\n', 'example.com'],
  ['PROPFIND /a b HTTP/1.0\nhOsT:\texample.com \n\n', 'example.com'],
  ['OPTIONS * HTTP/1.1\r\nHost:[2001:db8::1]:80\r\n', '2001:db8::1'],
  ['GET http://user:secret@example.com:81/a@b HTTP/1.1\r\nHost: other.example\r\n\r\n', 'example.com'],
  ['GET http://example.com?a=b HTTP/1.0\r\n\r\n', 'example.com'],
  ['GET /?u=http://other.example/ HTTP/1.1\r\nX-Host: a\r\nHosts: b\r\nHost: example.com\r\n', 'example.com'],
  ['CONNECT example.com:443 HTTP/1.1\r\nHost: proxy.example\r\n\r\n', 'example.com'],
  ['CONNECT [2001:db8::1]:443 HTTP/1.0\r\n\r\n', '2001:db8::1'],
  ['POST / HTTP/1.0\r\n\r\nHost: in.the.body\r\n', undefined],
  ['GET / HTTP/1.1\r\nHost: example.co', undefined],
])('%j is for %s', (request, serverName) => {
  expect(read(request)).toEqual({ serverName, from: 'http', side: 0 });
});

test.each([
  'HTTP/1.1 200 OK\r\nHost: example.com\r\n\r\n',
  'OPTIONS rtsp://example.com/ RTSP/1.0\r\n\r\n',
  'PRI * HTTP/2.0\r\n\r\n',
  'EHLO example.com\r\n',
  'SSH-2.0-OpenSSH\r\n',
  'S',
])('%j is no request', (payload) => {
  expect(read(payload)).toBeUndefined();
});
