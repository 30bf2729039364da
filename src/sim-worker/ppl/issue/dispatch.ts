// Turns a call from the headers into a call of an operation's definition.
import { CHIPS } from '../../chip/chips';
import { dtypeFromCode } from '../../chip/dtype';
import { Fault } from '../../run/diagnostic';
import { Call, type Argument } from './call';
import { chooseForm, parseForm, type Form } from './forms';
import type { Operation } from './operation';
import type { Session } from './session';

/** The size of `detail::Argument` in `ppl_call.h`. */
const ARGUMENT_BYTES = 16;
const MAX_ARGUMENTS = 32;

interface Binding {
  readonly operation: Operation;
  readonly forms: readonly Form[];
  readonly formByKinds: Map<string, Form | undefined>;
}

function readArguments({ instance }: Session, address: number, count: number): Argument[] {
  if (count < 0 || count > MAX_ARGUMENTS)
    throw new Fault('invalid-argument', 'a call has too many arguments');
  if (count > 0) instance.read(address, count * ARGUMENT_BYTES);
  const { data } = instance;
  const args: Argument[] = [];
  for (let at = address; args.length < count; at += ARGUMENT_BYTES) {
    args.push({
      kind: String.fromCharCode(data.getUint8(at)),
      dtype: dtypeFromCode(data.getInt32(at + 4, true)),
      value: data.getFloat64(at + 8, true),
    });
  }
  return args;
}

function checkChip({ chips }: Operation, call: Call): void {
  if (!chips || chips.includes(call.chip.id)) return;
  const names = chips.map((id) => CHIPS[id].name).join(', ');
  const owners = names
    ? `It runs on ${names}`
    : 'It belongs to later chips, or to links between chips';
  call.fail('unsupported-on-chip', `does not exist on ${call.chip.name}. ${owners}`);
}

function checkTypes({ types }: Operation, form: Form, call: Call): void {
  const first = types && form.find(({ name }) => call.isTensor(name));
  if (!first) return;
  const { dtype, storage } = call.handle(first.name).view;
  if (types.includes(dtype)) return;
  const [, family, isFloatOp, rest] = /^(.*::)(f?)(.*)$/.exec(call.op) ?? [];
  const hasTwin = /^(add|sub|mul|mac|mm2?|(dw_)?conv|pool_\w+)$/.test(rest);
  const advice = hasTwin
    ? `Use ${family}${isFloatOp ? '' : 'f'}${rest}, or convert with tiu::cast`
    : 'Convert it with tiu::cast';
  call.fail(
    'unsupported-dtype',
    `takes ${types.join(', ')}, but '${storage.name}' is ${dtype}. ${advice}`,
  );
}

/** One dispatcher serves one program, since it remembers where that program keeps each name. */
export function createDispatcher(
  operations: readonly Operation[],
): (session: Session, name: number, args: number, count: number) => number {
  const bindings = new Map<number, Binding>();
  const bind = (session: Session, nameAddress: number): Binding => {
    const name = session.instance.readString(nameAddress);
    const operation = operations.find((each) => each.name === name);
    if (!operation) throw new Fault('invalid-argument', `PPL has no function '${name}'`);
    const binding = { operation, forms: operation.forms.map(parseForm), formByKinds: new Map() };
    bindings.set(nameAddress, binding);
    return binding;
  };

  return (session, nameAddress, argsAddress, count) => {
    const { operation, forms, formByKinds } =
      bindings.get(nameAddress) ?? bind(session, nameAddress >>> 0);
    const args = readArguments(session, argsAddress >>> 0, count);
    const kinds = args.map(({ kind }) => kind).join('');
    if (!formByKinds.has(kinds)) formByKinds.set(kinds, chooseForm(forms, kinds));
    const form = formByKinds.get(kinds);
    if (!form)
      throw new Fault('invalid-argument', `no form of ${operation.name} takes these arguments`);
    const call = new Call(operation.name, session, form, args);
    checkChip(operation, call);
    checkTypes(operation, form, call);
    return operation.issue(call) ?? 0;
  };
}
