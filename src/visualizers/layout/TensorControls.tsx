import type { ReactElement, ReactNode } from 'react';
import { ChoiceField, Dim4Field, NumberField } from './fields';
import { useMessages } from './messages';
import { PRESET_IDS, presetOf } from './presets';
import {
  chipOf,
  EXPLORER_CHIPS,
  EXPLORER_LAYOUTS,
  EXPLORER_TYPES,
  MAX_SIZE,
  MAX_STRIDE,
  SELECTIONS,
  type TensorSettings,
} from './settings';
import type { TensorModel } from './tensor-model';

const SIZES = ['N', 'C', 'H', 'W'];
const INDEXES = ['n', 'c', 'h', 'w'];

interface Props {
  readonly model: TensorModel;
  readonly modeSwitch: ReactNode;
  readonly onChange: (changes: Partial<TensorSettings>) => void;
}

/** The names of the axes, as sizes or as indexes. */
export function useAxisLabels({ layout }: TensorSettings, areIndexes: boolean): string[] {
  const t = useMessages();
  if (layout === 'n-ic') return ['oc', 'ic', 'kh', 'kw'];
  if (layout !== 'matrix') return areIndexes ? INDEXES : SIZES;
  return areIndexes ? [t('row'), '', '', t('column')] : [t('rows'), '', '', t('columns')];
}

function SelectionFields({ model: { settings }, onChange }: Props): ReactElement {
  const t = useMessages();
  return (
    <div className="layout-controls">
      <Dim4Field
        name={t('selectedShape', { call: settings.selection })}
        labels={SIZES}
        value={settings.selectedShape}
        min={1}
        max={MAX_SIZE}
        onChange={(selectedShape) => onChange({ selectedShape })}
      />
      {settings.selection === 'sub_view' && (
        <Dim4Field
          name={t('selectedOffset')}
          labels={INDEXES}
          value={settings.selectedOffset}
          min={0}
          max={MAX_SIZE}
          onChange={(selectedOffset) => onChange({ selectedOffset })}
        />
      )}
    </div>
  );
}

export function TensorControls(props: Props): ReactElement {
  const { model, modeSwitch, onChange } = props;
  const { settings } = model;
  const t = useMessages();
  return (
    <div className="layout-head">
      <div className="layout-controls">
        {modeSwitch}
        <ChoiceField
          label={t('chip')}
          options={EXPLORER_CHIPS}
          value={settings.chip}
          nameOf={(id) => (id === 'toy' || id === 'toy16' ? t(id) : chipOf(id).name)}
          onChange={(chip) => onChange({ chip })}
        />
        <ChoiceField
          label={t('type')}
          options={EXPLORER_TYPES}
          value={settings.dtype}
          onChange={(dtype) => onChange({ dtype })}
        />
        <ChoiceField
          label={t('layout')}
          options={EXPLORER_LAYOUTS}
          value={settings.layout}
          nameOf={t}
          onChange={(layout) => onChange({ layout })}
        />
        <ChoiceField
          label={t('selection')}
          options={SELECTIONS}
          value={settings.selection}
          nameOf={(each) => (each === 'none' ? t('wholeTensor') : `${each}()`)}
          onChange={(selection) => onChange({ selection })}
        />
      </div>
      <div className="layout-controls">
        <Dim4Field
          name={t('shape')}
          labels={useAxisLabels(settings, false)}
          value={settings.shape}
          min={1}
          max={MAX_SIZE}
          onChange={(shape) => onChange({ shape })}
        />
        <NumberField
          label={t('startLane')}
          value={model.local.lane}
          min={0}
          max={model.chip.laneCount - 1}
          onChange={(startLane) => onChange({ startLane })}
        />
        {settings.layout === 'matrix' && (
          <NumberField
            label={t('channelColumns')}
            value={settings.channelColumns}
            min={1}
            max={MAX_SIZE}
            onChange={(channelColumns) => onChange({ channelColumns })}
          />
        )}
        {settings.layout === 'free' && (
          <Dim4Field
            name={t('stride')}
            labels={['Sn', 'Sc', 'Sh', 'Sw']}
            value={settings.stride}
            min={0}
            max={MAX_STRIDE}
            onChange={(stride) => onChange({ stride })}
          />
        )}
        <span className="layout-presets">
          <ChoiceField
            label={t('presets')}
            options={['presets', ...PRESET_IDS] as const}
            value="presets"
            nameOf={t}
            onChange={(id) => id !== 'presets' && onChange(presetOf(id))}
          />
        </span>
      </div>
      {settings.selection !== 'none' && <SelectionFields {...props} />}
    </div>
  );
}
