import { Component, type ReactElement, type ReactNode } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { PastRailway } from '../store/railway.ts';
import { isReplaying, useReplay } from '../store/replay.ts';
import { t as translate } from '../wording/language.ts';
import { ReplayBanner, ReplayControls } from './ReplayBar.tsx';
import { closeReplay } from './session.ts';

/** What is inside shows the replay while there is one, and else the live railway. */
export function Shown({ children }: { children: ReactNode }): ReactElement {
  const past = useReplay(({ replay }) => replay?.railway);
  return (
    <PastRailway value={past}>
      <Unreadable>{children}</Unreadable>
    </PastRailway>
  );
}

/** The relief, and during a replay its frame, banner and controls. The relief itself stays the same one. */
export function ReplayFrame({ closes = true, children }: { closes?: boolean; children: ReactNode }): ReactElement {
  const replay = useReplay((state) => state.replay);
  return (
    <div className="replay-frame" data-replay={replay ? true : undefined}>
      {replay && <ReplayBanner replay={replay} closes={closes} />}
      <div className="relief-frame">{children}</div>
      {replay && <ReplayControls replay={replay} />}
    </div>
  );
}

/** Why a replay did not open. One that is open tells of its faults itself. */
export function ReplayNotice(): ReactElement | null {
  const { t } = useTranslation();
  const fault = useReplay(({ replay, fault }) => (replay ? undefined : fault));
  if (fault === undefined) return null;
  return (
    <div className="banner hint">
      <p role="alert" className="slip">
        {t('replay.failed')} {fault()}
      </p>
      <Button onPress={() => useReplay.setState({ fault: undefined })}>{t('desk.close')}</Button>
    </div>
  );
}

/** Records that this release cannot draw end the replay, never the live desk. */
class Unreadable extends Component<{ children: ReactNode }, { failure?: { error: unknown; wasReplay: boolean } }> {
  override state: { failure?: { error: unknown; wasReplay: boolean } } = {};

  static getDerivedStateFromError(error: unknown): object {
    return { failure: { error, wasReplay: isReplaying() } };
  }

  override componentDidCatch(error: Error): void {
    closeReplay(() => translate('replay.fault.undrawable', { value: error.message }));
    this.setState({ failure: undefined });
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure && !failure.wasReplay) throw failure.error;
    return failure ? null : this.props.children;
  }
}
