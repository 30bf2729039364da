// Writes a first `__TEST__` function for a kernel that has none, from its parameters.
import type { EntryInfo } from '../run/run';

interface Parameter {
  readonly name: string;
  /** Without `const`, `*` and `&`. */
  readonly type: string;
  readonly isPointer: boolean;
}

const OUTPUT_NAME = /out|res|dst|rst/i;
const INTEGER_TYPE = /int|long|short|char|size_t|unsigned/i;
/** First guesses by a parameter's name: enough work to draw, and small enough to fit. */
const INTEGER_GUESSES: readonly [RegExp, number][] = [
  [/^(block|tile)/i, 32],
  [/^_?n$|^_?h$|batch|stride|dilation|core|group/i, 1],
  [/pad|offset|start|shift|mode|axis/i, 0],
];

function withoutComments(source: string): string {
  return source.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, (comment) => comment.replace(/[^\n]/g, ' '));
}

/** The text between the bracket at `open` and its partner, split at its own commas. */
function listAt(text: string, open: number): string[] {
  const items = [''];
  for (let at = open + 1, depth = 0; at < text.length; at++) {
    if ('(<[{'.includes(text[at])) depth++;
    if (')>]}'.includes(text[at]) && depth-- === 0) break;
    if (text[at] === ',' && depth === 0) items.push('');
    else items[items.length - 1] += text[at];
  }
  return items.map((item) => item.trim()).filter((item) => item !== '' && item !== 'void');
}

function parseParameter(declaration: string, index: number): Parameter {
  const words = declaration.replace(/=.*|\[.*/s, '').match(/[\w:]+/g) ?? [];
  const [...type] = words.filter((word) => !/^(const|volatile|__restrict(__)?)$/.test(word));
  const name = type.length > 1 ? type.pop() : undefined;
  return {
    name: name ?? `argument${index}`,
    type: type.join(' '),
    isPointer: /[*[]/.test(declaration),
  };
}

/** From the signature that the compiler saw: a kernel that a macro defines has none in the source. */
function parametersOf(source: string, kernel: EntryInfo): Parameter[] {
  const text = withoutComments(source);
  const name = kernel.name.replace(/<.*/, '').replace(/.*::/, '');
  const written = new RegExp(`__KERNEL__[^;{}()]*\\b${name}\\s*\\(`).exec(text);
  const types = listAt(kernel.signature ?? '()', (kernel.signature ?? '()').indexOf('('));
  if (!written)
    return types.map((type, index) => parseParameter(`${type} argument${index}`, index));
  return listAt(text, written.index + written[0].length - 1).map((declaration, index) => {
    const parameter = parseParameter(declaration, index);
    // A template's parameter stands for the type that this instance has.
    const actual = kernel.name.includes('<') && types[index];
    return actual ? { ...parseParameter(`${actual} _`, index), name: parameter.name } : parameter;
  });
}

function declare({ name, type, isPointer }: Parameter, shape: string): string {
  if (isPointer) {
    const element = type === 'void' ? 'fp32' : type;
    if (OUTPUT_NAME.test(name)) return `auto ${name} = ppl::malloc<${element}>(&${shape});`;
    const bounds = INTEGER_TYPE.test(element) ? '0, 16' : '-1.f, 1.f';
    return `auto ${name} = ppl::rand<${element}>(&${shape}, ${bounds});`;
  }
  if (type === 'bool') return `bool ${name} = false;`;
  if (/^(float|double|fp32)$/.test(type))
    return `${type} ${name} = ${/eps/i.test(name) ? '1e-5f' : '1.f'};`;
  if (!INTEGER_TYPE.test(type)) return `${type} ${name} = {};`;
  return `${type} ${name} = ${INTEGER_GUESSES.find(([pattern]) => pattern.test(name))?.[1] ?? 64};`;
}

/** The text to append to `source`, the file that holds the kernel. */
export function generateTest(source: string, kernel: EntryInfo): string {
  const parameters = parametersOf(source, kernel);
  const shape = parameters.some(({ name }) => name === 'shape') ? 'buffer_shape' : 'shape';
  const scalars = parameters.filter(({ isPointer }) => !isPointer);
  const pointers = parameters.filter(({ isPointer }) => isPointer);
  const body = [
    '// These are guesses: set the sizes, and give each buffer the shape that the kernel expects.',
    ...scalars.map((parameter) => declare(parameter, shape)),
    ...(pointers.length > 0 ? [`ppl::dim4 ${shape} = {1, 64, 64, 64};`] : []),
    ...pointers.map((parameter) => declare(parameter, shape)),
    `${kernel.name}(${parameters.map(({ name }) => name).join(', ')});`,
  ];
  const name = `${kernel.name.replace(/\W+/g, '_').replace(/_$/, '')}_test`;
  return ['', `__TEST__ void ${name}() {`, ...body.map((line) => `  ${line}`), '}', ''].join('\n');
}
