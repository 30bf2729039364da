// Generates `ppl_operations.h`: one function template for each operation. It takes any arguments
// that fit one of the operation's forms and hands them to the simulator, which picks the form.
import { parseForm } from './issue/forms';
import type { Operation } from './issue/operation';

/** The forms as `detail::fits` reads them. */
function patternOf({ forms }: Operation): string {
  const patterns = forms.map((form) =>
    parseForm(form)
      .map(({ kinds, defaultValue }) => `${defaultValue === undefined ? '' : '?'}${kinds},`)
      .join(''),
  );
  return [...new Set(patterns)].map((pattern) => `${pattern};`).join('');
}

function declare(operation: Operation): string {
  const parts = operation.name.split('::');
  const name = parts.pop() ?? '';
  const returns = operation.returns ?? 'void';
  // The unnamed pack swallows explicit template arguments, as in `tiu::fill<fp16>(t, 0)`.
  const template = `template <class..., class... A, class = detail::only_if<detail::fits<A...>("${patternOf(operation)}")>>`;
  const body = `return (${returns})(long long)detail::call("${operation.name}", a...);`;
  return `namespace ${['ppl', ...parts].join('::')} { ${template} ${returns} ${name}(const A &...a) { ${body} } }`;
}

export function operationsHeader(operations: readonly Operation[]): string {
  const generated = operations.filter(({ binding }) => binding === undefined);
  return ['#pragma once', ...generated.map(declare), ''].join('\n');
}
