import { useMemo, useState, type ReactElement, type ReactNode } from 'react';
import { IMAGE_DATA_TYPES } from '../../sim-worker/bmcv/image-layout';
import { formatCount } from '../../state/format';
import { Code, Fact, FormulaRow } from './Facts';
import { ChoiceField, NumberField } from './fields';
import { pixelFormulas } from './formulas';
import {
  componentColor,
  creationOf,
  keysOfPixel,
  layoutOf,
  paddingBytesOf,
  pixelsPicture,
  planesPicture,
  type Pixel,
} from './image-model';
import { useMessages } from './messages';
import { PicturePanel } from './PicturePanel';
import { DRAWN_FORMATS, MAX_IMAGE_SIDE, STRIDE_ALIGNMENTS, type ImageSettings } from './settings';

interface Props {
  readonly settings: ImageSettings;
  readonly modeSwitch: ReactNode;
  readonly onChange: (changes: Partial<ImageSettings>) => void;
}

function ImageControls({ settings, modeSwitch, onChange }: Props): ReactElement {
  const t = useMessages();
  return (
    <div className="layout-head">
      <div className="layout-controls">
        {modeSwitch}
        <ChoiceField
          label={t('format')}
          options={DRAWN_FORMATS}
          value={settings.format}
          onChange={(format) => onChange({ format })}
        />
        <ChoiceField
          label={t('type')}
          options={IMAGE_DATA_TYPES}
          value={settings.dataType}
          onChange={(dataType) => onChange({ dataType })}
        />
      </div>
      <div className="layout-controls">
        {(['width', 'height'] as const).map((side) => (
          <NumberField
            key={side}
            label={t(side)}
            value={settings[side]}
            min={1}
            max={MAX_IMAGE_SIDE}
            onChange={(size) => onChange({ [side]: size })}
          />
        ))}
        <ChoiceField
          label={t('alignment')}
          isLabelled
          options={STRIDE_ALIGNMENTS}
          value={settings.alignment}
          nameOf={(bytes) => (bytes === 1 ? t('noAlignment') : `${bytes} B`)}
          onChange={(alignment) => onChange({ alignment })}
        />
      </div>
    </div>
  );
}

export function ImageExplorer(props: Props): ReactElement {
  const { settings, onChange } = props;
  const t = useMessages();
  const [hovered, setHovered] = useState<Pixel>();
  const layout = useMemo(() => layoutOf(settings), [settings]);
  const pixels = useMemo(() => pixelsPicture(layout), [layout]);
  const planes = useMemo(() => planesPicture(layout, t), [layout, t]);
  const last = { x: layout.width - 1, y: layout.height - 1 };
  const wanted = hovered ?? settings;
  const pixel = { x: Math.min(wanted.x, last.x), y: Math.min(wanted.y, last.y) };
  const linked = {
    highlighted: keysOfPixel(layout, pixel),
    onHover: setHovered,
    onChoose: onChange,
  };
  const sharesChroma = layout.components.some(({ shiftX }) => shiftX > 0);
  return (
    <>
      <ImageControls {...props} />
      <div className="layout-panels of-image">
        <PicturePanel
          id="pixels"
          title={t('pixels')}
          caption={sharesChroma ? t('chromaCaption') : `${layout.width} × ${layout.height}`}
          picture={pixels}
          {...linked}
        />
        <PicturePanel
          id="planes"
          title={t('planes')}
          caption={t('lanesCaption')}
          picture={planes}
          {...linked}
        />
      </div>
      <div className="layout-facts">
        <dl className="layout-totals">
          <Fact id="stride" name={t('planeStrides')}>
            {layout.planes.map(({ strideBytes }) => strideBytes).join(', ')} B
          </Fact>
          <Fact id="planes" name={t('planeBytes')}>
            {layout.planes.map(({ bytes }) => formatCount(bytes)).join(' + ')} B
          </Fact>
          <Fact id="bytes" name={t('imageBytes')}>
            {formatCount(layout.bytes)} B
          </Fact>
          <Fact id="padding" name={t('padding')}>
            {formatCount(paddingBytesOf(layout))} B
          </Fact>
        </dl>
        <div className="layout-controls">
          <div className="layout-group" role="group" aria-label={t('pixel')}>
            <b>{t('pixel')}</b>
            {(['x', 'y'] as const).map((axis) => (
              <NumberField
                key={axis}
                label={axis}
                value={pixel[axis]}
                min={0}
                max={last[axis]}
                onChange={(index) => onChange({ [axis]: index })}
              />
            ))}
          </div>
          <span className="muted">{t('pointHint')}</span>
        </div>
        <div className="layout-formulas">
          {pixelFormulas(layout, pixel.x, pixel.y).map((formula, index) => {
            const { name, plane } = layout.components[index];
            const label = (
              <>
                <i className="swatch" style={{ background: `var(${componentColor(name)})` }} />{' '}
                {t('inPlane', { name, plane })}
              </>
            );
            return <FormulaRow key={name} id={name} name={label} formula={formula} unit="B" />;
          })}
        </div>
        <Code code={creationOf(layout)} />
      </div>
    </>
  );
}
