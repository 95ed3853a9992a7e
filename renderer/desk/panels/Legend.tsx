import type { ReactElement, ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import cs from '../../../assets/locales/cs.ts';
import { SHORTCUTS } from '../../operation/shortcuts.ts';
import { LEGEND_SYMBOLS, LegendSymbol, type LegendName } from '../../relief/index.ts';
import { LivenessMark } from '../LivenessMark.tsx';
import { useMagnification } from '../controls/useRem.ts';
import { SidePane } from './SidePane.tsx';

const GROUPS = {
  tracks: /^(section|route|unknown|buffer|platform|continuation|halt|tunnel|border|traction|condition)/,
  equipment: /^(signal|points|derailer|crossing|consent|lock|auxiliary)/,
  trains: /^(eoa|number|mode|tsr|balise|etcs|rbc)/,
  other: /./,
};

const keysOf = <T extends object>(table: T): (keyof T)[] => Object.keys(table) as (keyof T)[];
const groupOf = (name: LegendName): string | undefined => keysOf(GROUPS).find((group) => GROUPS[group].test(name));

export function Legend(): ReactElement {
  const { t } = useTranslation();
  const scale = useMagnification();
  return (
    <SidePane side="legend" title={t('legend.title')}>
      {keysOf(GROUPS).map((group) => (
        <Group key={group} title={t(`legend.group.${group}`)}>
          {LEGEND_SYMBOLS.filter((name) => groupOf(name) === group).map((name) => (
            <Entry key={name} sign={<LegendSymbol name={name} scale={scale} />} text={t(`legend.symbol.${name}`)} />
          ))}
          {group === 'other' && <Entry sign={<LivenessMark />} text={t('legend.liveness')} />}
        </Group>
      ))}
      <Group title={t('legend.group.mouse')}>
        {keysOf(cs.legend.mouse).map((name) => (
          <Entry key={name} sign={t(`legend.mouse.${name}.input`)} text={t(`legend.mouse.${name}.text`)} />
        ))}
      </Group>
      <Group title={t('legend.group.keys')}>
        {keysOf(cs.legend.key).map((name) => (
          <Entry key={name} sign={t(`legend.key.${name}.input`)} text={t(`legend.key.${name}.text`)} />
        ))}
        {keysOf(SHORTCUTS).map((name) => (
          <Entry key={name} sign={SHORTCUTS[name]} text={t(`shortcut.${name}`)} />
        ))}
      </Group>
      <Group title={t('legend.group.commands')}>
        {keysOf(cs.menu.item).map((item) => (
          <Entry key={item} sign={t(`menu.item.${item}.code`)} text={t(`menu.item.${item}.text`)} />
        ))}
      </Group>
      <p>{t('legend.risky')}</p>
    </SidePane>
  );
}

function Group({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <>
      <h3>{title}</h3>
      <ul>{children}</ul>
    </>
  );
}

function Entry({ sign, text }: { sign: ReactNode; text: string }): ReactElement {
  return (
    <li>
      <span className="sign">{sign}</span> <span>{text}</span>
    </li>
  );
}
