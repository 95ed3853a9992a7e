import { type ReactElement } from 'react';
import { ToggleButton } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { closeDebrief } from '../../debrief/open.ts';
import { showPage } from '../../operation/pages.ts';
import { usePages } from '../../store/pages.ts';
import { useRailway } from '../../store/railway.ts';
import { ownRow, pagesOf, ROW_NAMES, rowWith, type PageRow } from './list.ts';

export const PagesSwitch = (): ReactElement => (
  <>
    <RowSwitch row="start" />
    <RowSwitch row="training" />
    <RowSwitch row="upkeep" />
  </>
);

function RowSwitch({ row }: { row: PageRow }): ReactElement | null {
  const { t } = useTranslation();
  const desk = useRailway((railway) => railway.desk);
  const { open, page } = usePages();
  const pages = pagesOf(desk, row);
  const next = pages.find(({ id }) => id === page) ?? pages[0];
  if (ownRow(desk) === row || !next) return null;
  const toggle = (on: boolean): void => {
    if (!on) return usePages.setState({ open: false, folded: false, enlarged: undefined });
    closeDebrief();
    showPage(next.id);
  };
  return (
    <ToggleButton className="tab row-switch" isSelected={open && rowWith(page, desk) === row} onChange={toggle}>
      {t(ROW_NAMES[row].switch)}
    </ToggleButton>
  );
}
