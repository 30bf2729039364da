import { useState, type ReactElement } from 'react';
import { AXES, type Dim4 } from '../../sim-worker/chip/layout';
import { useMessages } from './messages';

interface NumberProps {
  readonly label: string;
  /** The accessible name, where the label alone would be ambiguous. */
  readonly name?: string;
  readonly value: number;
  readonly min: number;
  readonly max: number;
  readonly onChange: (value: number) => void;
}

/** While what is typed is not valid, it says so and the figure keeps the last value that was. */
export function NumberField({ label, name, value, min, max, onChange }: NumberProps): ReactElement {
  const t = useMessages();
  const [invalid, setInvalid] = useState<string>();
  const type = (text: string): void => {
    const typed = text === '' ? NaN : Number(text);
    const isValid = Number.isInteger(typed) && typed >= min && typed <= max;
    setInvalid(isValid ? undefined : text);
    if (isValid) onChange(typed);
  };
  return (
    <label className="layout-field">
      <span>{label}</span>
      <input
        className="field"
        type="number"
        aria-label={name ?? label}
        aria-invalid={invalid !== undefined}
        min={min}
        max={max}
        value={invalid ?? value}
        style={{ width: `calc(${Math.max(String(value).length, 2)}ch + 24px)` }}
        onChange={({ target }) => type(target.value)}
        onBlur={() => setInvalid(undefined)}
      />
      {invalid !== undefined && <small role="alert">{t('range', { min, max })}</small>}
    </label>
  );
}

interface Dim4Props {
  readonly name: string;
  /** One for each axis; an empty one leaves that axis out. */
  readonly labels: readonly string[];
  readonly value: Dim4;
  readonly min: number;
  readonly max: number | Dim4;
  readonly onChange: (value: Dim4) => void;
}

export function Dim4Field({ name, labels, value, min, max, onChange }: Dim4Props): ReactElement {
  return (
    <div className="layout-group" role="group" aria-label={name}>
      <b>{name}</b>
      {AXES.map(
        (axis, index) =>
          labels[index] && (
            <NumberField
              key={axis}
              label={labels[index]}
              name={`${name} ${labels[index]}`}
              value={value[axis]}
              min={min}
              max={typeof max === 'number' ? max : max[axis]}
              onChange={(size) => onChange({ ...value, [axis]: size })}
            />
          ),
      )}
    </div>
  );
}

interface ChoiceProps<Value> {
  readonly label: string;
  /** Whether the label is seen, too; otherwise the options speak for themselves. */
  readonly isLabelled?: boolean;
  readonly options: readonly Value[];
  readonly value: Value;
  readonly nameOf?: (value: Value) => string;
  readonly onChange: (value: Value) => void;
}

export function ChoiceField<Value extends string | number>(
  props: ChoiceProps<Value>,
): ReactElement {
  const { label, isLabelled, options, value, nameOf = String, onChange } = props;
  return (
    <label className="layout-field" title={label}>
      {isLabelled && <span>{label}</span>}
      <select
        className="field"
        aria-label={label}
        value={value}
        onChange={({ target }) => onChange(options[target.selectedIndex])}
      >
        {options.map((option) => (
          <option key={option} value={option}>
            {nameOf(option)}
          </option>
        ))}
      </select>
    </label>
  );
}
