import { helloTarget, segmentations } from '../hello-target.ts';
import { texts } from '../seed-bytes.ts';

export default helloTarget(true, () =>
  texts(
    'GET /index.html HTTP/1.1\r\nAccept: */*\r\nHost: example.com:80\r\n\r\n',
    'POST http://user@[2001:db8::1]:81/a?b HTTP/1.0\n\n',
    'CONNECT www.example.com:443 HTTP/1.1\r\n\r\n',
  ).flatMap(segmentations),
);
