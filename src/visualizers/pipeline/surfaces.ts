// What the inspector can zoom into: an image in colour, or one plane as its bytes.
import { useEffect, useState } from 'react';
import { locatePixel, type Picture } from '../../sim-worker/bmcv/image-layout';
import { samplerOf } from '../../sim-worker/bmcv/to-rgba';
import type { HostDetails, ImageDescription } from '../../sim-worker/bmlib/details';
import { pictureOfSnapshot } from '../../sim-worker/bmlib/snapshots';
import { formatAddress } from '../../state/format';
import { query } from '../../state/runner/runner';
import { useMessages } from './messages';

export interface Surface {
  readonly pixels: ImageData;
  readonly canvas: OffscreenCanvas;
  /** Columns from here on are padding. */
  readonly usedWidth: number;
  /** The lines that a large enough square shows. */
  linesAt(x: number, y: number): string[];
  /** For the status line. */
  describe(x: number, y: number): string;
}

export interface LoadedImage {
  readonly image: ImageDescription;
  readonly picture: Picture;
  readonly surface: Surface;
}

function painted(pixels: ImageData): Pick<Surface, 'pixels' | 'canvas'> {
  const canvas = new OffscreenCanvas(pixels.width, pixels.height);
  canvas.getContext('2d')?.putImageData(pixels, 0, 0);
  return { pixels, canvas };
}

function colourSurface(image: ImageDescription, picture: Picture, pixels: ImageData): Surface {
  const { layout } = picture;
  const samplers = layout.components.map((component) => samplerOf(picture, component));
  const linesAt = (x: number, y: number): string[] =>
    layout.components.map(({ name }, i) => `${name} ${Number(samplers[i](x, y).toPrecision(4))}`);
  return {
    ...painted(pixels),
    usedWidth: pixels.width,
    linesAt,
    describe(x, y) {
      const addresses = locatePixel(layout, x, y).map(({ plane, offsetBytes }) =>
        formatAddress(image.planes[plane].address + offsetBytes),
      );
      return [`(${x}, ${y})`, ...linesAt(x, y).map((line, i) => `${line} @${addresses[i]}`)].join(
        '   ',
      );
    },
  };
}

export function planeSurface({ image, picture }: LoadedImage, plane: number): Surface {
  const { address, strideBytes, rowBytes, rows } = image.planes[plane];
  const bytes = picture.planes[plane];
  const pixels = new ImageData(Math.max(strideBytes, 1), Math.max(rows, 1));
  const words = new Uint32Array(pixels.data.buffer);
  for (let i = 0; i < bytes.length; i++) words[i] = 0xff000000 | (bytes[i] * 0x010101);
  const { components, elementBytes } = picture.layout;

  function componentAt(x: number, y: number): string {
    if (x >= rowBytes) return '';
    const owner = components.find((each) => {
      const offset = y * strideBytes + x - each.offsetBytes;
      const isInside = each.plane === plane && offset >= 0 && offset < each.rows * strideBytes;
      return isInside && (offset % strideBytes) % each.stepBytes < elementBytes;
    });
    return owner?.name ?? '';
  }

  const t = useMessages.now;
  return {
    ...painted(pixels),
    usedWidth: rowBytes,
    linesAt: (x, y) => [componentAt(x, y), String(bytes[y * strideBytes + x])],
    describe: (x, y) =>
      [
        t('bytePlace', { x, y }),
        `${x >= rowBytes ? t('isPadding') : componentAt(x, y)} ${bytes[y * strideBytes + x]}`,
        `@${formatAddress(address + y * strideBytes + x)}`,
      ].join('   '),
  };
}

async function loadImage(image: ImageDescription, value: number): Promise<LoadedImage | undefined> {
  const [planes, rendering] = await Promise.all([
    query('readPlanes', value),
    query('renderImage', value, Infinity),
  ]);
  if (!planes || !rendering) return undefined;
  const picture = pictureOfSnapshot(image, planes);
  const pixels = new ImageData(rendering.rgba, rendering.width);
  return { image, picture, surface: colourSurface(image, picture, pixels) };
}

/** Undefined until the worker has answered. */
export function useImage(host: HostDetails, value: number | undefined): LoadedImage | undefined {
  const image = value === undefined ? undefined : host.values[value].image;
  const [loaded, setLoaded] = useState<LoadedImage>();
  useEffect(() => {
    let isWanted = true;
    if (image && value !== undefined)
      void loadImage(image, value).then((result) => isWanted && setLoaded(result));
    return () => {
      isWanted = false;
    };
  }, [image, value]);
  return image && loaded?.image === image ? loaded : undefined;
}
