// Compiles the examples during the build, so that running one needs no compiler.
import { createServer, type Plugin } from 'vite';
import { generatedFiles, type GeneratedFiles } from './generated-files.ts';

interface Precompiler {
  precompile(ids: readonly string[] | 'all' | 'first'): Promise<GeneratedFiles>;
}

export function precompiledExamples(): Plugin {
  return generatedFiles('precompiled', async (isDevServer) => {
    // The simulator's sources use Vite's own imports, so Vite has to load them.
    const loader = await createServer({
      configFile: false,
      logLevel: 'error',
      optimizeDeps: { noDiscovery: true },
      server: { middlewareMode: true, ws: false, watch: null },
    });
    try {
      const module = (await loader.ssrLoadModule('/tools/precompile.ts')) as Precompiler;
      return await module.precompile(
        process.env.PRECOMPILE?.split(',') ?? (isDevServer ? 'first' : 'all'),
      );
    } finally {
      await loader.close();
    }
  });
}
