import { useMemo, useState, type ReactElement, type ReactNode } from 'react';
import { dim4, formatDim4, sameDim4, type Dim4 } from '../../sim-worker/chip/layout';
import { formatBytes, formatCount, formatPercent } from '../../state/format';
import { declarationOf } from './declaration';
import { Code, Fact, FormulaRow } from './Facts';
import { Dim4Field } from './fields';
import { tensorFormulas } from './formulas';
import { useMessages } from './messages';
import { PicturePanel } from './PicturePanel';
import type { TensorSettings } from './settings';
import { tensorModel, usageOf, type TensorModel } from './tensor-model';
import { tensorPictures } from './tensor-pictures';
import { TensorControls, useAxisLabels } from './TensorControls';

interface Props {
  readonly settings: TensorSettings;
  readonly modeSwitch: ReactNode;
  readonly onChange: (changes: Partial<TensorSettings>) => void;
}

function Totals({ model }: { model: TensorModel }): ReactElement {
  const t = useMessages();
  const { chip, local, selected, bytesPerLane } = model;
  const usage = useMemo(() => usageOf(model), [model]);
  const warnings = [
    !usage.fits && t('overflows', { capacity: formatBytes(chip.lmemBytesPerLane) }),
    usage.overlaps && t('overlaps'),
    !usage.selectionFits && t('selectionOutside'),
  ].filter(Boolean);
  return (
    <>
      <dl className="layout-totals">
        <Fact id="stride" name={t('strides')}>
          {formatDim4(local.stride)}
        </Fact>
        <Fact id="bytes" name={t('bytesPerLane')}>
          {formatCount(bytesPerLane)} B
        </Fact>
        <Fact id="padding" name={t('padding')}>
          {usage.paddingBytes === undefined ? '–' : `${formatCount(usage.paddingBytes)} B`}
        </Fact>
        <Fact id="idle" name={t('idleLanes')}>
          {usage.idleLanes} / {chip.laneCount}
        </Fact>
        <Fact id="share" name={t('dataShare')}>
          {usage.dataShare === undefined ? '–' : formatPercent(usage.dataShare)}
        </Fact>
        {selected && (
          <Fact id="selected" name={t('selectedPart')}>
            {t('selectedPlace', {
              stride: formatDim4(selected.stride),
              lane: selected.lane,
              offset: selected.offsetBytes,
            })}
          </Fact>
        )}
      </dl>
      {warnings.length > 0 && (
        <p className="layout-warning" role="status">
          {warnings.join(' ')}
        </p>
      )}
    </>
  );
}

export function TensorExplorer({ settings, modeSwitch, onChange }: Props): ReactElement {
  const t = useMessages();
  const [hovered, setHovered] = useState<{ at: Dim4; of: TensorModel }>();
  const model = useMemo(() => tensorModel(settings), [settings]);
  const pictures = useMemo(() => tensorPictures(model, t), [model, t]);
  const at = hovered?.of === model ? hovered.at : model.element;
  const formulas = tensorFormulas(model, at);
  const { n, c, h, w } = model.shape;
  const isRearranged = !sameDim4(model.shape, model.storedShape);
  const linked = {
    highlighted: [formatDim4(at)],
    onHover: (point: Dim4 | undefined) => setHovered(point && { at: point, of: model }),
    onChoose: (element: Dim4) => onChange({ element }),
  };
  return (
    <>
      <TensorControls model={model} modeSwitch={modeSwitch} onChange={onChange} />
      <div className="layout-panels of-tensor">
        <PicturePanel
          id="logical"
          title={t('logical')}
          caption={t(settings.layout === 'matrix' ? 'matrixCaption' : 'logicalCaption')}
          picture={pictures.logical}
          {...linked}
        />
        <PicturePanel
          id="global"
          title={t('global')}
          caption={t('globalCaption')}
          picture={pictures.global}
          {...linked}
        />
        <PicturePanel
          id="lanes"
          title={t('lanes')}
          caption={t('lanesCaption')}
          picture={pictures.lanes}
          {...linked}
        />
      </div>
      <div className="layout-facts">
        <Totals model={model} />
        <div className="layout-controls">
          <Dim4Field
            name={t('element')}
            labels={useAxisLabels(settings, true)}
            value={at}
            min={0}
            max={dim4(n - 1, c - 1, h - 1, w - 1)}
            onChange={linked.onChoose}
          />
          <span className="muted">
            {isRearranged
              ? t('storedAs', {
                  at: formatDim4(model.storedAt(at)),
                  shape: formatDim4(model.storedShape),
                })
              : t('pointHint')}
          </span>
        </div>
        <div className="layout-formulas">
          <FormulaRow id="global" name={t('globalOffset')} formula={formulas.global} unit="B" />
          <FormulaRow id="lane" name={t('lane')} formula={formulas.lane} />
          <FormulaRow id="offset" name={t('laneOffset')} formula={formulas.offset} unit="B" />
        </div>
        <Code code={declarationOf(model)} />
      </div>
    </>
  );
}
