import { defineMessages } from '../../state/i18n';

export const useMessages = defineMessages(
  'tour',
  {
    tour: 'Tour',
    offer: 'New here?',
    start: 'Take the tour',
    next: 'Next',
    firstLesson: 'Start the first lesson',
    end: 'Dismiss the tour',
    editor: 'Real code',
    editorText:
      'This is a real program for the chip. Edit it and press Run: it is compiled and simulated in your browser, and nothing is uploaded.',
    views: 'Inside the chip',
    viewsText:
      'Each tab shows the same run in another way: where the data lies, what its values are, and what makes it slow.',
    timeline: 'Time',
    timelineText:
      'A row for each engine, in estimated cycles. Press play or drag the cursor, and the code and every view follow.',
    share: 'Links',
    shareText:
      'A link holds the code, the view and the moment. Any view can be embedded in a page of your own.',
    learn: 'Never seen a TPU?',
    learnText: 'If you know C, the course takes about an hour. Graded puzzles follow it.',
  },
  {
    tour: '导览',
    offer: '第一次来？',
    start: '看看导览',
    next: '下一步',
    firstLesson: '开始第一课',
    end: '关闭导览',
    editor: '真实的代码',
    editorText:
      '这是可以在芯片上运行的真实程序。修改后点击“运行”，编译和模拟都在你的浏览器中完成，不会上传任何内容。',
    views: '芯片内部',
    viewsText: '每个标签页从不同角度展示同一次运行：数据在哪里、数值是多少、为什么慢。',
    timeline: '时间',
    timelineText: '每个引擎一行，单位是估算周期。点击播放或拖动游标，代码和所有视图都会随之变化。',
    share: '链接',
    shareText: '链接中包含代码、视图和当前时刻。任何视图都可以嵌入你自己的网页。',
    learn: '从没接触过 TPU？',
    learnText: '只要会 C 语言，大约一小时就能学完课程，之后还有自动评测的练习题。',
  },
);
