// Serves the built site as a plain file server would, under a sub-path and on a free port.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';

const PREFIX = '/some/where';

export default async function serveSite(): Promise<() => void> {
  const files = sirv('dist/site', { dev: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(`${PREFIX}/`)) return void response.writeHead(404).end();
    request.url = request.url.slice(PREFIX.length);
    files(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  process.env.SITE_URL = `http://127.0.0.1:${(server.address() as AddressInfo).port}${PREFIX}/`;
  return () => {
    server.closeAllConnections();
    server.close();
  };
}
