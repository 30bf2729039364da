// The structs of bmcv_api_ext.h that several functions take, under the simulator's own field names.
import { array, f32, i32, pointer, struct, u8, type CType } from '../../host/c-types';
import type { Triple } from '../pixels/colour';

/** The generated header of the functions that only bmcv_api.h declares. */
export const LEGACY_HEADER = 'bmcv_legacy_functions.h';

export const BM_IMAGE = struct({
  width: i32,
  height: i32,
  format: i32,
  dataType: i32,
  id: pointer,
});
export const RECT = struct({ x: i32, y: i32, width: i32, height: i32 });
export const POINT = struct({ x: i32, y: i32 });

const THREE_BYTES = array(u8, 3);
export const COLOUR: CType<Triple> = {
  ...THREE_BYTES,
  get(view, offset) {
    const [first, second, third] = THREE_BYTES.get(view, offset);
    return [first, second, third];
  },
  set: (view, offset, colour) => THREE_BYTES.set(view, offset, [...colour]),
};

export const PADDING = struct({ place: RECT, colour: COLOUR, fills: i32 });
export const CONVERT_TO_ATTR = array(struct({ alpha: f32, beta: f32 }), 3);
