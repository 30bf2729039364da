export const LOOPBACK = '127.0.0.1';
/** Fixed, since a browser keeps projects apart by port. */
export const DEFAULT_PORT = 8684;

export function localAddress(port: number): string {
  return `http://${LOOPBACK}:${port}/`;
}
