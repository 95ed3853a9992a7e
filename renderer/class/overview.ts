import { create } from 'zustand';
import type { ClassOverview, ClassTask } from '../../src/protocol/class.ts';
import { usePages } from '../store/pages.ts';
import type { Wording } from '../wording/language.ts';
import { askClass, keepAsking } from './ask.ts';

interface ClassState {
  /** Absent while the host does not tell. */
  overview: ClassOverview | undefined;
  /** Why the last order failed. */
  slip: Wording | undefined;
}

export const useClass = create<ClassState>(() => ({ overview: undefined, slip: undefined }));

export const followClass = (): (() => void) =>
  keepAsking(async () => useClass.setState({ overview: (await askClass({ do: 'state' })).answer }));

export async function leadClass(
  task: Exclude<ClassTask, { do: 'results' | 'debrief' | 'export' | 'forget' }>,
): Promise<void> {
  const { answer, slip } = await askClass(task);
  useClass.setState({ slip, ...(answer && { overview: answer }) });
}

/** The page makes room for the seat's relief. With no seat, the desk is back at its own railway. */
export function watchSeat(seat: number | undefined): void {
  usePages.setState({ enlarged: seat === undefined ? undefined : false });
  void leadClass({ do: 'watch', seat });
}
