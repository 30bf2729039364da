// The SDK's headers: those written by hand, and the declarations generated from the definitions.
import { SDK_FOLDER, sdkFiles } from '../toolchain/build-request';
import { HOST_FUNCTIONS, type HostFunction } from './functions';

/** The WebAssembly module from which programs import the simulated functions. */
export const IMPORT_MODULE = 'sdk';

function prototypeOf({ returnType, name, parameters }: HostFunction, forC: boolean): string {
  const list = parameters.map(({ declaration, defaultValue }) => {
    if (forC) return declaration.replace('&', '');
    return defaultValue === undefined ? declaration : `${declaration} = ${defaultValue}`;
  });
  return `${returnType} ${name}(${list.join(', ') || 'void'})`;
}

function declarationsOf(functions: readonly HostFunction[], forC: boolean): string[] {
  // The optimiser must not merge two calls, or one would lose its line.
  const attributes = (name: string): string =>
    `__attribute__((import_module("${IMPORT_MODULE}"), import_name("${name}"), nomerge))`;
  const imported = functions.filter((each) => 'run' in each);
  const inline = functions.filter((each) => 'body' in each);
  return [
    ...imported.map((each) => `${attributes(each.name)} ${prototypeOf(each, forC)};`),
    ...inline.map((each) => `static inline ${prototypeOf(each, forC)} { ${each.body} }`),
  ];
}

function generatedHeader(name: string): string {
  const functions = HOST_FUNCTIONS.filter(({ header }) => header === name);
  return [
    ...['#pragma once', '#ifdef __cplusplus', ...declarationsOf(functions, false)],
    ...['#else', ...declarationsOf(functions, true), '#endif', ''],
  ].join('\n');
}

const WRITTEN = import.meta.glob<string>(['./include/**/*.h', '../bmcv/include/**/*.{h,hpp}'], {
  eager: true,
  query: '?raw',
  import: 'default',
});
const GENERATED_NAMES = [...new Set(HOST_FUNCTIONS.map(({ header }) => header))];

export const SDK_HEADERS: Readonly<Record<string, string>> = {
  ...sdkFiles(WRITTEN),
  ...Object.fromEntries(GENERATED_NAMES.map((name) => [SDK_FOLDER + name, generatedHeader(name)])),
};
