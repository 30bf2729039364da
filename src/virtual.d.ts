// Modules that the plugins in tools/ generate.

declare module 'virtual:toolchain' {
  const files: readonly import('./sim-worker/toolchain/download').ToolchainFile[];
  export default files;
}

declare module 'virtual:precompiled' {
  const keys: readonly string[];
  export default keys;
}
