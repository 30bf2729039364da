import { defineMessages } from '../../state/i18n';

export const useAdviceMessages = defineMessages(
  'advice',
  {
    'not-pipelined': 'This loop is not pipelined; overlap would save {{share}}.',
    'not-pipelined-remedy':
      'With enable_pipeline() in it, the run takes {{cycles}} cycles, and the second copies {{bytes}} a lane.',
    'pipeline-no-room':
      'The second copies need {{bytes}} a lane, which may not fit: use smaller tiles, then enable_pipeline().',
    hidden: 'Other work hides this.',
    'pipeline-off': 'The settings turn pipelining off. With it, the run takes {{cycles}} cycles.',
    'short-pipeline': 'Filling and draining this {{turns}}-turn pipeline costs {{cycles}} cycles.',
    'short-pipeline-remedy':
      'The engines overlap only between its first load and its last store. Use more, smaller tiles.',
    'idle-lanes': 'C = {{channels}} uses {{channels}} of {{laneCount}} lanes.',
    'idle-lanes-rounds':
      'C = {{channels}} takes {{rounds}} rounds of the {{laneCount}} lanes, and fills {{share}} of them.',
    'idle-lanes-remedy':
      'A channel takes one lane: reshape or tile so that C is a multiple of {{laneCount}}.',
    'idle-eus': 'H × W = {{elements}} fills {{share}} of a lane’s {{euCount}} {{dtype}} EUs.',
    'idle-eus-remedy': 'Where the data allows it, make H × W a multiple of {{euCount}}.',
    'idle-cube': 'These products fill {{share}} of the cube unit.',
    'idle-cube-remedy':
      'In {{dtype}} it sums {{inputs}} inputs (K, or input channels) for {{outputs}} outputs at once. Use multiples of those.',
    'in-place': 'Writing ‘{{name}}’ over its own source takes twice the cycles.',
    'in-place-remedy': 'Put the result in another tensor.',
    'short-runs': 'Runs of {{bytes}} bytes get {{share}} of the bandwidth.',
    'short-runs-remedy':
      'Full speed needs 256 adjacent bytes in each channel. Use wider tiles, or whole rows.',
    'few-channels': 'These tiles of ‘{{name}}’ reach {{share}} of the DDR channels.',
    'few-channels-remedy':
      'Global memory changes channel every 4 KiB. Use larger tiles, or a stride that is not a multiple of 8 KiB.',
    reloaded: '‘{{name}}’ is loaded {{times}}× over: {{loaded}} for its {{size}}.',
    'reloaded-remedy': 'Keep it in LMEM, or use larger tiles along the axes that share it.',
    'idle-cores': 'This kernel runs on {{used}} of {{cores}} cores.',
    'idle-cores-remedy':
      'Call set_core_num({{cores}}), and share the work out by get_core_index().',
    'uneven-cores': 'Core {{core}} is busy for {{most}} cycles, and the mean core for {{mean}}.',
    'uneven-cores-remedy': 'The others wait for it. Share the work more evenly.',
    'host-copies': 'Copying {{bytes}} to and from the host takes {{share}} of the run.',
    'host-copies-remedy':
      'Keep images on the device between calls, and copy them in their smallest form.',
  },
  {
    'not-pipelined': '这个循环没有流水并行；重叠执行可节省 {{share}}。',
    'not-pipelined-remedy':
      '在循环中加入 enable_pipeline() 后，整次运行需 {{cycles}} 个周期，第二份副本每个 lane 占 {{bytes}}。',
    'pipeline-no-room':
      '第二份副本每个 lane 需要 {{bytes}}，可能放不下：先缩小分块，再加入 enable_pipeline()。',
    hidden: '其他工作掩盖了这一点。',
    'pipeline-off': '设置中关闭了流水并行。开启后整次运行需 {{cycles}} 个周期。',
    'short-pipeline': '这条只有 {{turns}} 轮的流水线，填充和排空花去 {{cycles}} 个周期。',
    'short-pipeline-remedy':
      '引擎只在第一次加载之后、最后一次存储之前重叠。请使用更多、更小的分块。',
    'idle-lanes': 'C = {{channels}} 只用到 {{laneCount}} 个 lane 中的 {{channels}} 个。',
    'idle-lanes-rounds':
      'C = {{channels}} 要在 {{laneCount}} 个 lane 上排 {{rounds}} 轮，只填满其中的 {{share}}。',
    'idle-lanes-remedy': '每个通道对应一个 lane。请改变形状或分块，使 C 为 {{laneCount}} 的倍数。',
    'idle-eus':
      'H × W = {{elements}} 只填满一个 lane 中 {{euCount}} 个 {{dtype}} EU 的 {{share}}。',
    'idle-eus-remedy': '若数据允许，使 H × W 为 {{euCount}} 的倍数。',
    'idle-cube': '这些乘积只填满 Cube 单元的 {{share}}。',
    'idle-cube-remedy':
      '在 {{dtype}} 下，它一次为 {{outputs}} 个输出累加 {{inputs}} 个输入（K 或输入通道）。请使用它们的倍数。',
    'in-place': '把“{{name}}”写回它自己的源操作数，周期数加倍。',
    'in-place-remedy': '请把结果放到另一个张量中。',
    'short-runs': '每段连续 {{bytes}} 字节，只能得到带宽的 {{share}}。',
    'short-runs-remedy': '每个通道中连续 256 字节才能达到全速。请使用更宽的分块或整行。',
    'few-channels': '“{{name}}”的这些分块只用到 {{share}} 的 DDR 通道。',
    'few-channels-remedy':
      '全局内存每 4 KiB 换一个通道。请使用更大的分块，或不是 8 KiB 倍数的 stride。',
    reloaded: '“{{name}}”被重复加载 {{times}} 遍：它只有 {{size}}，却加载了 {{loaded}}。',
    'reloaded-remedy': '把它留在 LMEM 中，或在共用它的轴上使用更大的分块。',
    'idle-cores': '这个 kernel 只用到 {{cores}} 个核中的 {{used}} 个。',
    'idle-cores-remedy': '调用 set_core_num({{cores}})，并按 get_core_index() 分配工作。',
    'uneven-cores': '核 {{core}} 忙碌 {{most}} 个周期，而各核平均为 {{mean}}。',
    'uneven-cores-remedy': '其他核在等待它。请更均匀地分配工作。',
    'host-copies': '与主机之间拷贝 {{bytes}}，占整次运行的 {{share}}。',
    'host-copies-remedy': '在调用之间把图像留在设备上，并以最小的形式拷贝。',
  },
);
