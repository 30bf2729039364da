import { ArrowLeft, Download } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import type { HostDetails } from '../../sim-worker/bmlib/details';
import { download } from '../../state/download';
import { WHOLE } from './draw-surface';
import { imagesBefore } from './graph';
import { imageName, shortName, sizeText, typeName } from './labels';
import { useMessages } from './messages';
import { PlaneTable } from './PlaneTable';
import { planeSurface, useImage, type LoadedImage } from './surfaces';
import { ZoomCanvas } from './ZoomCanvas';

export const MODES = ['picture', 'compare', 'memory'] as const;
type Mode = (typeof MODES)[number];

interface InspectorProps {
  readonly host: HostDetails;
  readonly value: number;
  readonly mode: Mode;
  readonly onChange: (value: number, mode?: Mode) => void;
  readonly onClose: () => void;
}

interface ImageChoiceProps {
  readonly host: HostDetails;
  readonly label: string;
  readonly values: readonly number[];
  readonly value: number;
  readonly onChoose: (value: number) => void;
}

function ImageChoice({ host, label, values, value, onChoose }: ImageChoiceProps): ReactElement {
  return (
    <select
      className="field"
      aria-label={label}
      value={value}
      onChange={(event) => onChoose(Number(event.target.value))}
    >
      {values.map((index) => {
        const { image } = host.values[index];
        const maker = host.stages.find(({ outputs }) => outputs.includes(index));
        return (
          <option key={index} value={index}>
            {image && imageName(image)}
            {maker && ` ← ${shortName(maker.name)}`}
          </option>
        );
      })}
    </select>
  );
}

function SaveButtons({
  loaded: { image, picture, surface },
}: {
  loaded: LoadedImage;
}): ReactElement {
  const t = useMessages();
  const stem = imageName(image).replace(/\W+/g, '_').replace(/_$/, '');
  const rawName = `${stem}_${image.width}x${image.height}.${image.format.toLowerCase()}`;
  const savePng = async (): Promise<void> =>
    download(`${stem}.png`, await surface.canvas.convertToBlob());
  return (
    <>
      <button className="button quiet" title={t('savePng')} onClick={() => void savePng()}>
        <Download aria-hidden="true" />
        PNG
      </button>
      <button
        className="button quiet"
        title={t('saveRaw')}
        onClick={() => download(rawName, new Blob([...picture.planes] as BlobPart[]))}
      >
        <Download aria-hidden="true" />
        {t('raw')}
      </button>
    </>
  );
}

export function ImageInspector({
  host,
  value,
  mode: wanted,
  onChange,
  onClose,
}: InspectorProps): ReactElement {
  const t = useMessages();
  const [viewport, setViewport] = useState(WHOLE);
  const [pointed, setPointed] = useState<string>();
  const [chosenPlane, setPlane] = useState(0);
  const [chosenOther, setOther] = useState<number>();
  const images = host.values.flatMap(({ hasSnapshot }, index) => (hasSnapshot ? [index] : []));
  const others = images.filter((index) => index !== value);
  const other = [chosenOther, ...imagesBefore(host, value), ...others].find(
    (index) => index !== undefined && others.includes(index),
  );
  const mode = wanted === 'compare' && other === undefined ? 'picture' : wanted;
  const loaded = useImage(host, value);
  const compared = useImage(host, mode === 'compare' ? other : undefined);
  const plane = chosenPlane < (loaded?.image.planes.length ?? 0) ? chosenPlane : 0;
  const surface = useMemo(
    () => loaded && (mode === 'memory' ? planeSurface(loaded, plane) : loaded.surface),
    [loaded, mode, plane],
  );
  const shared = { viewport, onViewport: setViewport, onPoint: setPointed };
  const image = host.values[value].image;

  return (
    <div
      className="pane fill"
      data-testid="image-inspector"
      onKeyDown={({ key }) => key === 'Escape' && onClose()}
    >
      <div className="toolbar">
        <button
          className="button quiet icon"
          aria-label={t('back')}
          title={t('back')}
          onClick={onClose}
          autoFocus
        >
          <ArrowLeft aria-hidden="true" />
        </button>
        <ImageChoice
          host={host}
          label={t('chooseImage')}
          values={images}
          value={value}
          onChoose={(index) => {
            setOther(undefined);
            onChange(index);
          }}
        />
        <span>
          {MODES.map((each) => (
            <button
              key={each}
              className="button quiet"
              aria-pressed={each === mode}
              disabled={each === 'compare' && other === undefined}
              onClick={() => onChange(value, each)}
            >
              {t(each)}
            </button>
          ))}
        </span>
        <span className="spacer" />
        {loaded && <SaveButtons loaded={loaded} />}
      </div>
      {mode === 'memory' && loaded && (
        <PlaneTable loaded={loaded} current={plane} onChoose={setPlane} />
      )}
      {mode === 'compare' && other !== undefined && (
        <div className="toolbar">
          <span className="muted">{t('chooseInput')}</span>
          <ImageChoice
            host={host}
            label={t('chooseInput')}
            values={others}
            value={other}
            onChoose={setOther}
          />
        </div>
      )}
      <div className="pipeline-surfaces">
        {compared && (
          <ZoomCanvas
            {...shared}
            surface={compared.surface}
            title={t('before', { name: imageName(compared.image) })}
          />
        )}
        {surface && (
          <ZoomCanvas
            {...shared}
            surface={surface}
            title={compared && image && t('after', { name: imageName(image) })}
          />
        )}
      </div>
      <div className="pipeline-status">
        <span className={pointed ? 'mono' : 'muted'} data-testid="pixel">
          {pointed ?? t(mode === 'memory' ? 'byteHint' : 'zoomHint')}
        </span>
        {image && (
          <span className="muted">{`${sizeText(image)} ${image.format} ${typeName(image)}`}</span>
        )}
      </div>
    </div>
  );
}
