import { toInteger } from '../model/elements';
import { fromInteger, type Mode } from '../model/float';
import type { Family, Section } from '../model/intrinsic';
import { family } from './family';
import type { Instruction } from './instruction';

/** The operands' types say what is converted to what. */
function convert(instruction: Instruction, mode: Mode): void {
  const { result, element } = instruction;
  const [source] = instruction.sources;
  instruction.forEachActive((i) => {
    if (element.kind !== 'float') result.setInteger(i, toInteger(source.number(i), element, mode));
    else if (source.element.kind === 'float') result.setNumber(i, source.number(i), mode);
    else result.setNumber(i, fromInteger(source.integer(i), instruction), mode);
  });
  instruction.inheritUndefinedTail();
}

/** `how` is a fixed mode, `frm` for the caller's choice, or `exact` where none is needed. */
function row(
  mnemonic: string,
  kinds: string,
  how: Mode | 'frm' | 'exact',
  summary: string,
  forms: string[],
): Family {
  return family({
    mnemonic,
    kinds,
    forms,
    summary,
    rounding: how === 'frm' ? how : undefined,
    run: (instruction) =>
      convert(instruction, how === 'frm' || how === 'exact' ? instruction.mode : how),
  });
}

const RTZ = 'RM_TOWARDS_ZERO';

// prettier-ignore
export const section: Section = {
  title: 'Conversion',
  families: [
    row('vfcvt', 'fb', 'frm', 'Converts between floats and integers of one width, saturating.', [
      'Iv _x|_f_v_{Iv}(v vs2)', 'Uv _xu|_f_v_{Uv}(v vs2)', 'v _f|_x_v_{v}(Iv vs2)', 'v _f|_xu_v_{v}(Uv vs2)',
    ]),
    row('vfcvt', 'fb', RTZ, 'Converts floats to integers, towards zero.', [
      'Iv _rtz_x|_f_v_{Iv}(v vs2)', 'Uv _rtz_xu|_f_v_{Uv}(v vs2)',
    ]),
    row('vfwcvt', 'fb', 'exact', 'Converts to floats twice as wide, exactly.', [
      'w _f|_f_v_{w}(v vs2)', 'v _f|_x_v_{v}(Ih vs2)', 'v _f|_xu_v_{v}(Uh vs2)',
    ]),
    row('vfwcvt', 'f', 'frm', 'Converts floats to integers twice as wide, saturating.', [
      'Iw _x|_f_v_{Iw}(v vs2)', 'Uw _xu|_f_v_{Uw}(v vs2)',
    ]),
    row('vfwcvt', 'f', RTZ, 'Converts floats to integers twice as wide, towards zero.', [
      'Iw _rtz_x|_f_v_{Iw}(v vs2)', 'Uw _rtz_xu|_f_v_{Uw}(v vs2)',
    ]),
    row('vfncvt', 'fb', 'frm', 'Converts to floats or integers half as wide.', [
      'v _f|_f_w_{v}(w vs2)', 'v _f|_x_w_{v}(Iw vs2)', 'v _f|_xu_w_{v}(Uw vs2)',
      'Ih _x|_f_w_{Ih}(v vs2)', 'Uh _xu|_f_w_{Uh}(v vs2)',
    ]),
    row('vfncvt', 'fb', RTZ, 'Converts floats to integers half as wide, towards zero.', [
      'Ih _rtz_x|_f_w_{Ih}(v vs2)', 'Uh _rtz_xu|_f_w_{Uh}(v vs2)',
    ]),
    row('vfncvt', 'fb', 'odd', 'Converts to floats half as wide, rounding to odd.', ['v _rod_f|_f_w_{v}(w vs2)']),
    row('vfwcvtbf16', 'b', 'exact', 'Converts bf16 to fp32.', ['w _f|_f_v_{w}(v vs2)']),
    row('vfncvtbf16', 'b', 'frm', 'Converts fp32 to bf16.', ['v _f|_f_w_{v}(w vs2)']),
  ],
};
