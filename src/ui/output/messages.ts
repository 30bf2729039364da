import { defineMessages } from '../../state/i18n';

export const useMessages = defineMessages(
  'output',
  {
    title: 'Output',
    silent: 'The program printed nothing.',
    stopped: 'Stopped. The views still show the run before.',
    'no-compiler': 'The compiler could not be downloaded: {{cause}}. Your code is untouched.',
    crashed: 'The run ended unexpectedly: {{cause}}. Your code is untouched.',
    tryAgain: 'Try again',
    error: 'Error',
    warning: 'Warning',
    note: 'Note',
    shortened: 'Only the last {{shown}} characters are shown.',
    saveAll: 'Save all output',
  },
  {
    title: '输出',
    silent: '程序没有打印任何内容。',
    stopped: '已停止。视图仍显示上一次运行。',
    'no-compiler': '无法下载编译器：{{cause}}。代码未受影响。',
    crashed: '运行意外结束：{{cause}}。代码未受影响。',
    tryAgain: '再试一次',
    error: '错误',
    warning: '警告',
    note: '提示',
    shortened: '仅显示最后 {{shown}} 个字符。',
    saveAll: '保存全部输出',
  },
);
