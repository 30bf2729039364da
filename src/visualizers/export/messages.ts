import { defineMessages } from '../../state/i18n';

export const useMessages = defineMessages(
  'export',
  {
    export: 'Export',
    trace: 'Trace for Perfetto',
    buffers: 'Buffers',
    files: 'Files that the program wrote',
    viewPicture: 'This view as a picture',
    timelinePicture: 'The timeline as a picture',
    noBuffers: 'this run has no buffers',
    notOnScreen: 'that view is not on screen',
    failed: 'Nothing was saved: {{cause}}.',
  },
  {
    export: '导出',
    trace: 'Perfetto 跟踪文件',
    buffers: '缓冲区',
    files: '程序写出的文件',
    viewPicture: '当前视图的图片',
    timelinePicture: '时间线的图片',
    noBuffers: '本次运行没有缓冲区',
    notOnScreen: '该视图不在屏幕上',
    failed: '未能保存：{{cause}}。',
  },
);
