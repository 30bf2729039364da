import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { thirdPartyNotices } from './tools/notices-plugin.ts';
import { precompiledExamples } from './tools/precompiled-plugin.ts';
import { toolchainFiles } from './tools/toolchain-plugin.ts';

/** No other origin, and no script that is not a file of the site. Monaco writes inline styles. */
const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' blob: data:",
  "font-src 'self' data:",
  "connect-src 'self' blob: data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** In the page itself, since a static host sends no headers of ours. The dev server needs more. */
function contentSecurityPolicy(): Plugin {
  const tag = `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />`;
  return {
    name: 'content-security-policy',
    apply: 'build',
    transformIndexHtml: (html) => html.replace(/<meta charset.*/, `$&\n    ${tag}`),
  };
}

const offline = VitePWA({
  // src/ui/offline.ts registers the worker, after the first result.
  injectRegister: false,
  includeManifestIcons: false,
  manifest: {
    name: 'TPU Playground',
    short_name: 'TPU Playground',
    description: 'Run TPU programs on a simulated chip, and watch the data move.',
    theme_color: '#17202e',
    background_color: '#17202e',
    icons: [
      { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
      { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
    ],
  },
  workbox: {
    globPatterns: ['**/*'],
    // The compiler keeps itself in a cache of its own, which outlasts releases.
    globIgnores: ['toolchain/**', 'manifest.webmanifest'],
    maximumFileSizeToCacheInBytes: 25 * 2 ** 20,
    // Pages beside the site are not ours to answer for.
    navigateFallback: null,
    ignoreURLParametersMatching: [/./],
    clientsClaim: true,
    inlineWorkboxRuntime: true,
  },
});

export default defineConfig({
  // Relative addresses let the site live under any path.
  base: './',
  plugins: [
    react(),
    toolchainFiles(),
    precompiledExamples(),
    thirdPartyNotices(),
    contentSecurityPolicy(),
    offline,
  ],
  worker: {
    format: 'es',
    rolldownOptions: { checks: { pluginTimings: false } },
  },
  optimizeDeps: {
    exclude: ['brotli-dec-wasm'],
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
