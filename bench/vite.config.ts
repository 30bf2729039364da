import { defineConfig } from 'vite';

// Bundled, as the product is: a module loader's indirection would slow the calls that we time.
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  build: { ssr: 'bench/run.ts', outDir: '.cache/bench', target: 'node20' },
});
