// The page's way to a compiled program: from memory, from the site, or from Clang in its worker.
import { proxy, type Remote } from 'comlink';
import precompiledKeys from 'virtual:precompiled';
import toolchainFiles from 'virtual:toolchain';
import type { CompilerWorker } from '../../sim-worker/compiler.worker';
import { messageOf, NOWHERE, type Diagnostic } from '../../sim-worker/run/diagnostic';
import type { BuildRequest } from '../../sim-worker/toolchain/build-request';
import type { Build } from '../../sim-worker/toolchain/compile';
import { requestKey } from '../../sim-worker/toolchain/request-key';
import { useRun } from '../run-store';
import { WorkerHandle } from './worker-handle';

const REMEMBERED_BUILDS = 48;
/** Only a runaway template or macro takes this long. */
const MAX_COMPILE_SECONDS = 180;
/** A run may be waiting behind a check, which nobody asked for. */
const MAX_CHECK_SECONDS = 40;

export const COMPILER_BYTES = toolchainFiles.reduce((sum, file) => sum + file.packedBytes, 0);

const builds = new Map<string, Build>();
let loading: Promise<WorkerHandle<CompilerWorker>> | undefined;
const busy = new Set<{ handle: WorkerHandle<CompilerWorker>; startMs: number }>();

class CompileTimeout extends Error {}

function siteUrl(path: string): string {
  return new URL(path, document.baseURI).href;
}

function showProgress(share: number): void {
  const { compiler } = useRun.getState();
  if (compiler.kind === 'loading' && share < 1 && share - compiler.share < 0.01) return;
  if (compiler.kind === 'loading') useRun.setState({ compiler: { kind: 'loading', share } });
}

async function startCompiler(): Promise<WorkerHandle<CompilerWorker>> {
  useRun.setState({ compiler: { kind: 'loading', share: 0 } });
  const handle = new WorkerHandle<CompilerWorker>(
    new Worker(new URL('../../sim-worker/compiler.worker.ts', import.meta.url), { type: 'module' }),
  );
  try {
    const files = toolchainFiles.map((file) => ({ ...file, url: siteUrl(file.url) }));
    await handle.call((compiler) => compiler.load(files, proxy(showProgress)));
    useRun.setState({ compiler: { kind: 'ready' } });
    return handle;
  } catch (error) {
    handle.end();
    loading = undefined;
    useRun.setState({ compiler: { kind: 'failed', cause: messageOf(error) } });
    throw error;
  }
}

/** Starts the download, or tries it again after a failure. The store shows how it goes. */
export function loadCompiler(): void {
  (loading ??= startCompiler()).catch(() => undefined);
}

async function withCompiler<T>(
  action: (compiler: Remote<CompilerWorker>) => Promise<T>,
  maxSeconds: number,
): Promise<T> {
  const started = (loading ??= startCompiler());
  const job = { handle: await started, startMs: performance.now() };
  const timeout = new CompileTimeout();
  const timer = setTimeout(() => job.handle.end(timeout), maxSeconds * 1000);
  busy.add(job);
  try {
    return await job.handle.call(action);
  } catch (error) {
    if (!(error instanceof CompileTimeout) || error === timeout) throw error;
  } finally {
    clearTimeout(timer);
    busy.delete(job);
    if (!job.handle.isAlive && loading === started) loading = undefined;
  }
  // It only waited behind another that ran away.
  return withCompiler(action, maxSeconds);
}

/**
 * Ends a compile that has been under way for `afterMs`, which may be a runaway template. The next
 * one starts Clang anew.
 */
export function interruptCompiler(afterMs = 0): void {
  for (const { handle, startMs } of busy) if (performance.now() - startMs >= afterMs) handle.end();
}

function timedOut(error: unknown): Build {
  if (!(error instanceof CompileTimeout)) throw error;
  const message =
    `compiling passed the time limit of ${MAX_COMPILE_SECONDS} s; ` +
    'look for a template or macro that expands without end';
  return {
    wasm: undefined,
    diagnostics: [{ ...NOWHERE, severity: 'error', code: 'limit', message }],
  };
}

async function fetchPrecompiled(key: string): Promise<Build | undefined> {
  if (!precompiledKeys.includes(key)) return undefined;
  try {
    const response = await fetch(siteUrl(`precompiled/${key}.wasm`));
    const wasm = new Uint8Array(await response.arrayBuffer());
    return WebAssembly.validate(wasm) ? { wasm, diagnostics: [] } : undefined;
  } catch {
    // Offline, the compiler may still be in the cache.
    return undefined;
  }
}

export async function build(request: BuildRequest): Promise<Build> {
  const key = requestKey(request);
  const result =
    builds.get(key) ??
    (await fetchPrecompiled(key)) ??
    (await withCompiler((compiler) => compiler.compile(request), MAX_COMPILE_SECONDS).catch(
      timedOut,
    ));
  builds.delete(key);
  // A limit may not be reached the next time.
  if (result.diagnostics.some(({ code }) => code === 'limit')) return result;
  builds.set(key, result);
  if (builds.size > REMEMBERED_BUILDS) builds.delete([...builds.keys()][0]);
  return result;
}

export function checkSyntax(request: BuildRequest): Promise<readonly Diagnostic[]> {
  return withCompiler((compiler) => compiler.checkSyntax(request), MAX_CHECK_SECONDS);
}
