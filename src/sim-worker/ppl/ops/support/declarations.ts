import type { DType } from '../../../chip/dtype';
import { AXES, type Dim4 } from '../../../chip/layout';
import type { Call } from '../../issue/call';

export function elementType(call: Call): DType {
  return (
    call.dtype('dtype') ??
    call.fail('unsupported-dtype', 'is given a type that the TPU does not have')
  );
}

/** The variable that the source declares at this call, or a name made of `kind` and the line. */
export function nameAt(call: Call, kind: string): string {
  return call.session.names.variableAt(call.frame) ?? `${kind}@${call.frame.location.line}`;
}

export function writeDim4(call: Call, name: string, value: Dim4): void {
  const words = Int32Array.from(AXES, (axis) => value[axis]);
  call.session.instance.write(call.address(name), new Uint8Array(words.buffer));
}
