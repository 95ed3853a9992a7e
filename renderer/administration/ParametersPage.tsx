import { memo, useId, useState, type ReactElement } from 'react';
import { Button, Input, Label, TextField } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { folded } from '../../src/format/accents.ts';
import { ADJUSTABLE, isSameValue, type Adjustable, type ParameterValue } from '../../src/protocol/settings.ts';
import { Tick } from '../desk/controls/Tick.tsx';
import { order } from '../operation/orders.ts';
import { useRailway } from '../store/railway.ts';
import { rangeText, valueText } from '../wording/administration.ts';
import { domainOf, readValue, unitOf } from './entry.ts';
import { SettingHistory, useRbcSettings } from './SettingHistory.tsx';

const COLUMNS = ['name', 'meaning', 'value', 'unit', 'range', 'default', 'actions'] as const;

export function ParametersPage(): ReactElement {
  const { t, i18n } = useTranslation();
  const defaults = useRailway(({ layout }) => layout.parameters) as Record<Adjustable, ParameterValue>;
  const inExercise = useRailway(({ exercise }) => exercise !== undefined);
  const changed = useRbcSettings()?.parameters;
  const [filter, setFilter] = useState('');
  const [changedOnly, setChangedOnly] = useState(false);
  if (!changed) return <p className="empty">{t('link.unknown')}</p>;

  const shown = ADJUSTABLE.filter(
    (name) =>
      (!changedOnly || name in changed) &&
      folded(`${name} ${t(`parameter.of.${name}`)}`).includes(folded(filter).trim()),
  );
  const group = (title: string, names: Adjustable[]): ReactElement | false =>
    names.length > 0 && (
      <tbody>
        <tr className="group">
          <th colSpan={COLUMNS.length} scope="rowgroup">
            {title}
          </th>
        </tr>
        {names.map((name) => (
          <ParameterRow
            key={`${name} ${i18n.language}`}
            name={name}
            value={changed[name] ?? defaults[name]}
            fallback={defaults[name]}
          />
        ))}
      </tbody>
    );
  return (
    <div className="administration">
      <div className="administration-body">
        <div className="settings-form">
          <TextField className="field" value={filter} onChange={setFilter}>
            <Label>{t('parameter.filter')}</Label>
            <Input spellCheck={false} />
          </TextField>
          <Tick label={t('parameter.changedOnly')} isSelected={changedOnly} onChange={setChangedOnly} />
          <p className="faint">{t(inExercise ? 'parameter.passing' : 'parameter.lasting')}</p>
        </div>
        <table className="settings-table parameters" aria-label={t('parameter.title')}>
          <thead>
            <tr>
              {COLUMNS.map((column) => (
                <th key={column}>{t(`parameter.${column}`)}</th>
              ))}
            </tr>
          </thead>
          {group(
            t('parameter.national'),
            shown.filter((name) => !name.startsWith('CZ_')),
          )}
          {group(
            t('parameter.czech'),
            shown.filter((name) => name.startsWith('CZ_')),
          )}
        </table>
        {shown.length === 0 && <p className="empty">{t('parameter.noMatch')}</p>}
      </div>
      <SettingHistory />
    </div>
  );
}

interface RowProps {
  name: Adjustable;
  value: ParameterValue;
  fallback: ParameterValue;
}

const ParameterRow = memo(function ParameterRow({ name, value, fallback }: RowProps): ReactElement {
  const { t } = useTranslation();
  const id = useId();
  const [draft, setDraft] = useState<string>();
  const [domain] = useState(() => domainOf(name));
  const inForce = valueText(name, value);
  const text = draft ?? inForce;
  const wanted =
    domain.is === 'choice' ? domain.choices.find((choice) => valueText(name, choice) === text) : readValue(name, text);
  const isUnsaved = !isSameValue(wanted, value);
  const isChanged = !isSameValue(value, fallback);
  const set = async (to: ParameterValue | undefined): Promise<void> => {
    if (to === undefined || isSameValue(to, value)) return;
    // The field shows what is in force, unless it is being typed in.
    await order({ type: 'parameter.set', name, value: to });
    setDraft(undefined);
    requestAnimationFrame(() => document.getElementById(id)?.focus());
  };
  const field = { id, 'aria-label': name, className: isUnsaved ? 'unsaved' : '', value: text };
  return (
    <tr className={isChanged ? 'changed' : ''}>
      <th scope="row">{name}</th>
      <td>{t(`parameter.of.${name}`)}</td>
      <td>
        {domain.is === 'choice' ? (
          <select {...field} onChange={({ target }) => setDraft(target.value)}>
            {domain.choices.map((choice) => (
              <option key={String(choice)}>{valueText(name, choice)}</option>
            ))}
          </select>
        ) : (
          <input
            {...field}
            aria-invalid={wanted === undefined}
            aria-describedby={`${id}-range`}
            spellCheck={false}
            onChange={({ target }) => setDraft(target.value)}
            onKeyDown={(event) => {
              if (event.key !== 'Enter') return;
              event.preventDefault();
              void set(wanted);
            }}
          />
        )}
      </td>
      <td>{unitOf(name)}</td>
      <td id={`${id}-range`} className={wanted === undefined ? 'slip' : 'faint'}>
        {wanted === undefined ? t('parameter.outside', { range: rangeText(name) }) : rangeText(name)}
      </td>
      <td className="default">{valueText(name, fallback)}</td>
      <td className="actions">
        {isUnsaved && (
          <Button
            className="small primary"
            aria-label={t('parameter.setOf', { name })}
            isDisabled={wanted === undefined}
            onPress={() => void set(wanted)}
          >
            {t('parameter.set')}
          </Button>
        )}
        {!isUnsaved && isChanged && (
          <Button className="small" aria-label={t('parameter.resetOf', { name })} onPress={() => void set(fallback)}>
            {t('parameter.reset')}
          </Button>
        )}
      </td>
    </tr>
  );
});
