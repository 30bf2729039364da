import { imageIn, imageScene } from '../../explorer-scenes';
import { figure, type Lesson } from '../../lesson';
import { busyCycles, bytesMovedBy, percent, printed } from '../../measures';

const size = { width: 12, height: 8, alignment: 1 } as const;
const packed = imageScene({ ...size, format: 'RGB_PACKED' });
const video = imageScene({ ...size, format: 'NV12' });
const padded = imageScene({ ...size, format: 'NV12', alignment: 16 });

export const lesson: Lesson = {
  figures: {
    packedBytes: figure(288, () => imageIn(packed).bytes),
    videoBytes: figure(144, () => imageIn(video).bytes),
    row: figure(12, () => imageIn(padded).planes[0].rowBytes),
    stride: figure(16, () => imageIn(padded).planes[0].strideBytes),
    uploaded: figure(345_600, bytesMovedBy('bm_image_copy_host_to_device')),
    copyShare: figure(69, (run) => percent(busyCycles('CDMA')(run) / run.cycles)),
    planar: figure('208 208 208', printed(/bytes: (.*)/)),
    interleaved: figure('208 78 13', printed(/bytes: (.*)/), 1),
  },
  steps: [
    {
      show: packed,
      text: {
        en: 'Images have layouts too. **Packed** RGB keeps each pixel’s three bytes together, so this small image takes {{packedBytes}} bytes.\n\nVideo comes as **NV12**: a brightness byte (Y) for every pixel, and two colour bytes (U and V) for every square of four. How large is the image then?',
        zh: '图像也有排布方式。**Packed** RGB 把每个像素的三个字节放在一起，这幅小图因此占 {{packedBytes}} 字节。\n\n视频帧通常是 **NV12**：每个像素一个亮度字节（Y），每四个像素组成的方块共用两个色度字节（U 和 V）。这时图像有多少字节？',
      },
      question: { choices: ['96', '{{videoBytes}}', '192'], answer: 1, show: video },
      outcome: {
        en: '{{videoBytes}} bytes, half as much, in two **planes**: all the Ys, then U and V in turn. Point at neighbouring pixels to see them share their colour.',
        zh: '{{videoBytes}} 字节，只有一半，分成两个 **plane**：先是全部的 Y，然后是交替存放的 U 和 V。指向相邻的像素，可以看到它们共用色度。',
      },
    },
    {
      show: padded,
      text: {
        en: 'Image hardware likes rows that start on round addresses, so each plane has a **stride**. Unlike a tensor’s, it counts bytes. Here rows of {{row}} bytes lie {{stride}} apart.\n\nCode that steps by the width in place of the stride gets a picture that slants. Try other formats in the list.',
        zh: '图像硬件希望每一行都从对齐的地址开始，所以每个 plane 都有一个 **stride**。与张量不同，它以字节为单位。图中每行 {{row}} 字节，行与行相隔 {{stride}} 字节。\n\n如果代码按宽度而不是 stride 换行，得到的图像就会歪斜。可以在列表中试试其他格式。',
      },
    },
    {
      show: { view: 'pipeline', code: 'bmcv_image_vpp_convert', turn: 0 },
      text: {
        en: 'This program runs on the host and calls the **bmcv** library. It uploads {{uploaded}} bytes of NV12, the **VPP** engine scales and converts them in one pass, and the result comes back. The copies take {{copyShare}}% of the time, so real pipelines keep images on the device.\n\nThe result is **planar**, like a tensor with three channels, and starts {{planar}}: three reds. What if it is packed?',
        zh: '这个程序运行在主机上，调用 **bmcv** 库：上传 {{uploaded}} 字节的 NV12，由 **VPP** 引擎一次完成缩放和颜色转换，再把结果取回。拷贝占了 {{copyShare}}% 的时间，所以实际的流水线会把图像留在设备上。\n\n结果是 **planar** 格式，就像有三个通道的张量，开头是 {{planar}}，即三个红色分量。换成 packed 会怎样？',
      },
      question: {
        choices: [
          { en: 'Same picture, same bytes', zh: '图像相同，字节也相同' },
          { en: 'Same picture, bytes reordered', zh: '图像相同，字节顺序不同' },
          { en: 'A different picture', zh: '图像不同' },
        ],
        answer: 1,
      },
      change: { edits: [{ from: 'FORMAT_RGB_PLANAR', to: 'FORMAT_RGB_PACKED' }] },
      outcome: {
        en: 'It now starts {{interleaved}}: one pixel’s red, green and blue. A network that expects planes would take these bytes without complaint, and see nonsense.',
        zh: '现在开头是 {{interleaved}}：同一个像素的红、绿、蓝。期望 planar 输入的网络会照单全收这些字节，看到的却是一团乱码。',
      },
    },
  ],
};
