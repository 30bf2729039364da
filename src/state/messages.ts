import { defineMessages } from './i18n';

export const stateMessages = defineMessages(
  'state',
  {
    untitled: 'Untitled project',
    copyOf: '{{name}} (copy)',
    forked:
      'Another tab has changed this project, so your changes here are kept apart, as “{{name}}”.',
    storageFull:
      'The browser’s storage is full, so this project is not saved. Download it to keep your work.',
    storageBlocked:
      'The browser does not let this page store anything, so this project is not saved. Download it to keep your work.',
    download: 'Download zip',
    undo: 'Undo',
    notOpened: 'The project could not be opened: {{cause}}. Your work is untouched.',
    projectGone: 'it is no longer in this browser',
    projectUnreadable: 'this release cannot read it; a newer one may have saved it',
    unknownExample: 'There is no example called “{{id}}” in this release. Your work is untouched.',
    damaged:
      'This link is cut short or damaged. Ask for it again, and copy all of it. Your work is untouched.',
    oversized:
      'This link is over the limit of {{characters}} characters, or {{unpacked}} unpacked. Ask for a zip instead. Your work is untouched.',
    newer:
      'This link was made by a newer release (format {{format}}). Update this page, or open the link on the site that made it. Your work is untouched.',
    invalid: 'This link does not hold a valid project ({{cause}}). Your work is untouched.',
    leftOut: 'These files did not come with the link: {{names}}. Ask for the project’s zip.',
    notAdded: 'Nothing was added: {{cause}}.',
    badName: '“{{name}}” cannot be the name of a file in this project',
    oneZip: 'a zip opens as a project of its own, so choose it alone',
    added: 'Added {{names}}.',
    replaced: 'Replaced {{names}}.',
    openedAsProject: 'Opened “{{name}}” as a new project.',
    fileDeleted: 'Deleted {{name}}.',
  },
  {
    untitled: '未命名项目',
    copyOf: '{{name}}（副本）',
    forked: '另一个标签页修改了此项目，因此这里的修改已另存为“{{name}}”。',
    storageFull: '浏览器的存储空间已满，此项目未能保存。请下载以保留你的工作。',
    storageBlocked: '浏览器不允许此页面存储数据，此项目未能保存。请下载以保留你的工作。',
    download: '下载 zip',
    undo: '撤销',
    notOpened: '无法打开项目：{{cause}}。你的工作未受影响。',
    projectGone: '它已不在此浏览器中',
    projectUnreadable: '当前版本无法读取它，它可能由更新的版本保存',
    unknownExample: '当前版本中没有名为“{{id}}”的示例。你的工作未受影响。',
    damaged: '此链接不完整或已损坏。请重新索取，并完整复制。你的工作未受影响。',
    oversized:
      '此链接超出上限（{{characters}} 个字符，或解压后 {{unpacked}}）。请改为索取 zip。你的工作未受影响。',
    newer:
      '此链接由更新的版本生成（格式 {{format}}）。请更新此页面，或在生成它的站点上打开。你的工作未受影响。',
    invalid: '此链接中没有有效的项目（{{cause}}）。你的工作未受影响。',
    leftOut: '以下文件未随链接提供：{{names}}。请索取该项目的 zip。',
    notAdded: '未添加任何文件：{{cause}}。',
    badName: '“{{name}}”不能用作此项目中的文件名',
    oneZip: 'zip 会作为独立的项目打开，请单独选择它',
    added: '已添加 {{names}}。',
    replaced: '已替换 {{names}}。',
    openedAsProject: '已将“{{name}}”作为新项目打开。',
    fileDeleted: '已删除 {{name}}。',
  },
);
