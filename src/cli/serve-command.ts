import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { InvalidArgumentError, type Command } from 'commander';
import sirv from 'sirv';
import { DEFAULT_PORT, localAddress, LOOPBACK } from './address';

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new InvalidArgumentError('Write a whole number from 0 to 65535.');
}

async function serve({ port }: { port: number }): Promise<void> {
  // The build puts this command in dist/cli and the site in dist/site.
  const site = path.join(path.dirname(fileURLToPath(import.meta.url)), '..', 'site');
  if (!existsSync(path.join(site, 'index.html'))) {
    throw new Error(`there is no site in ${site}; build it with: npm run build`);
  }
  // In this mode sirv reads the folder at each request, so a new build is served at once.
  const server = createServer(sirv(site, { dev: true, etag: true }));
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    throw new Error(`port ${port} is in use; choose another with --port`, { cause: error });
  }
  console.log(localAddress((server.address() as AddressInfo).port));
  console.error('TPU Playground is served to this computer only. Press Ctrl+C to stop.');
}

export function addCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the site to this computer')
    .option('--port <NUMBER>', 'the port; 0 takes any that is free', parsePort, DEFAULT_PORT)
    .action(serve);
}
