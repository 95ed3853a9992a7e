import { useEffect, useRef } from 'react';
import { relief } from '../../operation/relief-handle.ts';
import { useOperator } from '../../store/operator.ts';
import { usePages } from '../../store/pages.ts';
import type { PageRow } from './list.ts';

/** After the confirmation page, the keyboard is back on the page that asked for it. */
export function useFocusBack(confirming: boolean): void {
  const asker = useRef<Element | null>(null);
  useEffect(
    () =>
      useOperator.subscribe(({ confirmation }, before) => {
        if (confirmation && !before.confirmation) asker.current = document.activeElement;
      }),
    [],
  );
  useEffect(() => {
    if (!confirming && asker.current instanceof HTMLElement && asker.current.closest('.page')) asker.current.focus();
  }, [confirming]);
}

const isFocusLost = (): boolean => document.activeElement === document.body;

/** The keyboard goes to a row of pages that it has opened, and to the relief from a page or a debrief that has gone. */
export function useFocusOnward(row: PageRow | undefined, isCovered: boolean): void {
  const isFolded = usePages(({ folded }) => folded);
  useEffect(() => {
    // A panel takes the focus itself.
    if (isCovered || useOperator.getState().panel) return undefined;
    if (isFocusLost()) relief.current?.focus();
    // The tabs are drawn after their list. The focus is still lost if a page lies over the relief.
    const frame = requestAnimationFrame(() => {
      if (isFocusLost() || document.activeElement?.matches('.row-switch[data-selected][data-focus-visible]'))
        document.querySelector<HTMLElement>('.page-tabs [role=tab][data-selected]')?.focus();
    });
    return () => cancelAnimationFrame(frame);
  }, [row, isCovered, isFolded]);
}
