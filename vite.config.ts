import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { precompiledExamples } from './tools/precompiled-plugin.ts';
import { clangLoader, toolchainFiles } from './tools/toolchain-plugin.ts';

export default defineConfig({
  // Relative addresses let the site live under any path.
  base: './',
  plugins: [react(), clangLoader(), toolchainFiles(), precompiledExamples()],
  worker: { format: 'es', plugins: () => [clangLoader()] },
  optimizeDeps: {
    exclude: ['@yowasp/clang', 'brotli-dec-wasm'],
    entries: ['index.html', 'src/**/*.worker.ts'],
  },
  build: {
    outDir: 'dist/site',
    target: 'es2023',
    reportCompressedSize: false,
    chunkSizeWarningLimit: 4096,
    rolldownOptions: { checks: { pluginTimings: false } },
  },
});
