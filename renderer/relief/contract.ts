import type { Ref } from 'react';
import type { Extent, Layout, Place } from '../../src/layout/model.ts';
import type { Desk } from '../../src/protocol/desks.ts';
import type { Element } from '../../src/protocol/elements.ts';
import type { Truth } from '../../src/protocol/truth.ts';
import type { View } from '../../src/protocol/views.ts';
import type { EngineId, SectionId, SignalId, SimTime, StationId } from '../../src/units.ts';

/** The words of a station's route stack line. */
export type StackWord = 'VZ' | 'PV' | 'EZ' | 'UPO';

/** What lies under the cursor; empty over the background. */
export interface ReliefHit {
  element?: Element;
  section?: SectionId;
  place?: Place;
  /** The element is then the station. */
  stackWord?: StackWord;
  /** Of a DesignMark. The element is then its track. */
  mark?: string;
}

/** What the design page adds to the relief: a finding's pin, the figures of an end of authority, or a detector. */
export interface DesignMark {
  kind: 'error' | 'warning' | 'end' | 'detector';
  /** Tells it from the others. */
  mark: string;
  text: string;
  /** It stands at the element's symbol, or else at the place. */
  element?: Element | undefined;
  place: Place;
}

export interface DesignMarks {
  marks: DesignMark[];
  chosen: Pick<DesignMark, 'element' | 'place'> | undefined;
  /** From the chosen signal to its danger point. */
  overlap: Extent[];
}

export type ReliefButton = 'left' | 'middle' | 'right' | 'menu';

export interface ReliefLayers {
  names: boolean;
  km: boolean;
  balises: boolean;
}

export interface ReliefSelection {
  routeStart?: SignalId | undefined;
  /** The start is marked green, white or turquoise. Absent for `train`. */
  routeKind?: 'train' | 'shunting' | 'emergency' | undefined;
  /** The via points chosen so far. */
  via?: SectionId[] | undefined;
  /** Where the route being selected can end. */
  destinations?: SectionId[] | undefined;
  /** Its menu or panel is open. */
  element?: Element | undefined;
}

export interface ReliefHandle {
  fit: () => void;
  zoomBy: (factor: number) => void;
  focus: () => void;
  /** Pans to the element and puts the cursor on it. */
  reveal: (element: Element) => void;
  showStations: (ids: StationId[]) => void;
}

export interface Indications {
  view: View;
  /** The DK of a station shows whether this desk works it. */
  desk: Desk;
  /** False while the host is lost: every state is then shown as unknown. */
  live: boolean;
  time: SimTime;
}

/** The relief fills its parent, which must have a size of its own. */
export interface ReliefProps {
  ref?: Ref<ReliefHandle> | undefined;
  layout: Layout;
  /** Calls back at once and at every change, with no render of React's. Gives what ends that. */
  follow: (show: (indications: Indications) => void) => () => void;
  layers: ReliefLayers;
  selection: ReliefSelection;
  tsrPreview?: Extent[] | undefined;
  truth?: Truth | undefined;
  /** The accessible name. */
  label: string;
  onPress: (hit: ReliefHit, button: ReliefButton) => void;
  onCursor?: ((hit: ReliefHit) => void) | undefined;
}

export type ReliefTarget =
  | Element
  | { place: Place }
  | { eoa: EngineId }
  | { symbol: EngineId }
  | { vnpn: SignalId }
  | { mark: string }
  | { station: StationId; stackWord: StackWord };

export interface ReliefCanvas extends HTMLCanvasElement {
  /** In client pixels: a solid pixel of the target's symbol, where a click hits it. */
  reliefPoint: (target: ReliefTarget) => { x: number; y: number } | undefined;
}
