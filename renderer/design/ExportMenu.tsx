import type { ReactElement } from 'react';
import { Button, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import type { Layout } from '../../src/layout/model.ts';
import { download } from '../operation/download.ts';
import { failureOf } from '../runs/refusals.ts';
import { useSettings } from '../store/settings.ts';
import { t as said } from '../wording/language.ts';
import type { ExportName } from './exports.ts';
import { tell } from './store.ts';

const CLAUSES: Record<ExportName, string | undefined> = {
  scheme: 'ZTP 3.2.1',
  authorities: 'ZTP 3.2.2',
  balises: 'ZTP 3.2.6',
  groups: 'ZTP 4.1.9',
  'telegrams-1': undefined,
  'telegrams-2': undefined,
  railml: undefined,
  layout: undefined,
};

async function hand(name: ExportName, layout: Layout, text: string): Promise<void> {
  // Most desks never export, and need not load this.
  const { exported } = await import('./exports.ts');
  const { file, content } = exported(name, layout, text, useSettings.getState().language);
  download(file, content);
  tell({ text: () => said('design.export.done', { file }) });
}

export function ExportMenu({ layout, text }: { layout: Layout; text: string }): ReactElement {
  const { t } = useTranslation();
  return (
    <MenuTrigger>
      <Button>{t('design.export.button')}</Button>
      <Popover className="found" placement="bottom end" data-keeps-escape>
        <Menu>
          {(Object.keys(CLAUSES) as ExportName[]).map((name) => (
            <MenuItem
              key={name}
              onAction={() => void hand(name, layout, text).catch((error: unknown) => tell(failureOf(error)))}
            >
              {[t(`design.export.name.${name}`), CLAUSES[name]].filter(Boolean).join(' – ')}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
