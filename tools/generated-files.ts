import type { Plugin } from 'vite';

export interface GeneratedFiles {
  /** By path within the site. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** What the virtual module exports by default. */
  readonly index: unknown;
}

/** A plugin that adds files to the site, and a module `virtual:NAME` that lists them. */
export function generatedFiles(
  name: string,
  generate: (isDevServer: boolean) => Promise<GeneratedFiles>,
): Plugin {
  const id = `virtual:${name}`;
  let isDevServer = false;
  let generated: Promise<GeneratedFiles> | undefined;
  const get = (): Promise<GeneratedFiles> => (generated ??= generate(isDevServer));
  return {
    name,
    resolveId: (source) => (source === id ? `\0${id}` : undefined),
    async load(source) {
      return source === `\0${id}`
        ? `export default ${JSON.stringify((await get()).index)};`
        : undefined;
    },
    configureServer(server) {
      isDevServer = true;
      server.middlewares.use(`/${name}`, (request, response, next) => {
        get().then(({ files }) => {
          const content = files.get(name + request.url);
          if (content) response.end(content);
          else next();
        }, next);
      });
    },
    async generateBundle() {
      for (const [fileName, source] of (await get()).files) {
        this.emitFile({ type: 'asset', fileName, source });
      }
    },
  };
}
