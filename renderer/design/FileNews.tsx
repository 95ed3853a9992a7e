import type { ReactElement } from 'react';
import { useTranslation } from 'react-i18next';
import type { Draft } from '../../src/design/edit/draft.ts';
import { Outcomes } from '../runs/Outcomes.tsx';
import type { Outcome } from '../runs/refusals.ts';
import { Twice } from '../runs/Twice.tsx';
import { StartButton } from '../start/StartButton.tsx';
import { run, takeFile } from './actions.ts';
import { useDesign } from './store.ts';

/** What stands between the page and its file, and what became of the last thing done. */
export function FileNews({ draft: { outside, check } }: { draft: Draft }): ReactElement {
  const { t } = useTranslation();
  const outcome = useDesign((design) => design.outcome);
  const unreadable = useDesign((design) => design.unreadable);
  const trafficMisfits = useDesign((design) => design.trafficMisfits);
  const isPlacing = useDesign((design) => design.isPlacing);
  const path = useDesign(({ file }) => file?.path);
  const clashes = outside?.errors.length === 0;
  let trouble: Outcome | undefined = unreadable;
  if (!check.layout) trouble ??= { failed: true, text: () => t('design.faulty', { path }), findings: check.errors };
  else if (clashes) trouble ??= { failed: true, text: () => t('design.clash') };
  else if (outside) trouble ??= { failed: true, text: () => t('design.broken'), findings: outside.errors };
  const hint = isPlacing ? { text: () => t('design.placing') } : undefined;
  return (
    <div className="design-news">
      <Outcomes
        outcomes={[trouble, outcome ?? hint ?? (trouble ? undefined : { text: () => path ?? t('design.bundled') })]}
      />
      {clashes && (
        <Twice question={t('design.discard')} onPress={takeFile}>
          {t('design.takeFile')}
        </Twice>
      )}
      {trafficMisfits && <StartButton onPress={() => run(false)}>{t('design.runEmpty')}</StartButton>}
    </div>
  );
}
