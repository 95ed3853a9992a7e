import { createContext, use } from 'react';
import { create } from 'zustand';
import type { Layout } from '../../src/layout/model.ts';
import { readLayout } from '../../src/layout/read.ts';
import type { RunNews, Snapshot } from '../../src/protocol/socket.ts';
import { emptyView, type View } from '../../src/protocol/views.ts';
import { applyChanges } from '../host/changes.ts';
import type { Changes, LinkFault } from '../host/link.ts';

/** All that the host has told this desk. */
export interface Railway
  extends
    Pick<Snapshot, 'desk' | 'desks' | 'watched' | 'exercise' | 'etcsVersion' | 'clock' | 'view' | 'cluster'>,
    RunNews {
  layout: Layout;
  layoutText: string;
  storageFault: string | undefined;
  /** While false, the view is empty: nothing old is left to be shown. */
  live: boolean;
}

interface HostState {
  link: 'connecting' | 'live' | LinkFault;
  railway: Railway | undefined;
}

export const NO_VIEW: View = emptyView();

export const useHost = create<HostState>(() => ({ link: 'connecting', railway: undefined }));

function known(railway: Railway | undefined): Railway {
  if (!railway) throw new Error('the desk is shown only after a snapshot');
  return railway;
}

export const railwayNow = (): Railway => known(useHost.getState().railway);

/** Under it, the same components show a replay instead of the live railway. */
export const PastRailway = createContext<Railway | undefined>(undefined);

export function useRailway<T>(pick: (railway: Railway) => T): T {
  const past = use(PastRailway);
  return useHost(({ railway }) => pick(past ?? known(railway)));
}

/** For what draws itself: calls back now, and at every change of the live railway unless a past one is given. */
export function followRailway(past: Railway | undefined, see: (railway: Railway) => void): () => void {
  see(past ?? railwayNow());
  return past ? () => {} : useHost.subscribe(({ railway }) => railway && see(railway));
}

export function takeSnapshot(snapshot: Snapshot): void {
  const { desk, desks, exercise, etcsVersion, clock, view, storageFault, layout: layoutText } = snapshot;
  const before = useHost.getState().railway;
  // The same layout keeps its identity, and so the relief keeps its zoom over a reconnection.
  const layout = before?.layoutText === layoutText ? before.layout : readLayout(layoutText).layout;
  if (!layout) throw new Error("this desk cannot read the host's layout");
  const railway = { desk, desks, exercise, etcsVersion, clock, view, storageFault, layout, layoutText, live: true };
  useHost.setState({
    link: 'live',
    railway: {
      ...railway,
      run: snapshot.run,
      lesson: snapshot.lesson,
      watched: snapshot.watched,
      cluster: snapshot.cluster,
    },
  });
}

export function takeChanges(message: Changes): void {
  const railway = railwayNow();
  const { clock, changes, storageFault, run = railway.run, lesson = railway.lesson } = message;
  useHost.setState({
    railway: { ...railway, run, lesson, clock, storageFault, view: applyChanges(railway.view, changes, true) },
  });
}

/** Calls back when the desk looks at another run, before anything is drawn of it. */
export function onOtherRun(action: (railway: Railway, before: Railway) => void): void {
  useHost.subscribe(({ railway }, { railway: before }) => {
    if (railway && before && railway.run?.id !== before.run?.id) action(railway, before);
  });
}

export const takeDesk = (desk: Railway['desk']): void => useHost.setState({ railway: { ...railwayNow(), desk } });

export const takeCluster = (cluster: Railway['cluster']): void =>
  useHost.setState({ railway: { ...railwayNow(), cluster } });

export function takeFault(link: LinkFault): void {
  const { railway } = useHost.getState();
  useHost.setState({
    link,
    railway: railway && { ...railway, view: NO_VIEW, storageFault: undefined, cluster: undefined, live: false },
  });
}
