import type { Archive } from '../archive/archive.ts';
import type { DemonstrationOrder } from '../archive/demonstration/fill.ts';
import { ArchiveOffice } from '../archive/office.ts';
import { joining } from '../class/joining.ts';
import { ClassOffice } from '../class/office.ts';
import { complain } from '../cli/output.ts';
import { DEFAULT_LAYOUT, type Scenario } from '../files/scenario.ts';
import { bundledNames } from '../files/source.ts';
import { Keyring } from '../keys/keyring.ts';
import { Library } from '../library/library.ts';
import { openLinks, type LinkOptions } from '../radio/links.ts';
import { RunOffice } from '../runs/office.ts';
import { TableOffice } from '../tables/office.ts';
import { Accounts } from '../users/accounts.ts';
import { Journal } from '../users/journal.ts';
import { openDoor, staff, type Door, type Porter } from './door.ts';
import type { Fence } from './fence.ts';
import type { HostOptions } from './host.ts';
import { USUAL_CLASS_PORT } from './listen.ts';
import { loginName } from './login.ts';
import { pages } from './pages.ts';
import type { RunArchive } from './run-archive.ts';
import { openSocket } from './socket.ts';
import type { Stage } from './stage.ts';
import { tlsInFolder } from './tls.ts';
import { seating, type Seat } from './tokens.ts';

/** What a host has for as long as it runs, active or not. */
export interface Premises {
  options: HostOptions & LinkOptions;
  data: string;
  /** The one that the options name. */
  scenario: Scenario;
  secret: Buffer;
  archive: RunArchive & Pick<Archive, 'condemn'>;
  door: Door;
  onBreakdown: (cause: unknown) => void;
}

export interface Duty extends Porter, AsyncDisposable {
  accounts: Accounts;
}

/** All that serves a stage to the outside. A standby has none of it. */
export async function openDuty(premises: Premises, stage: Stage, fence?: Fence): Promise<Duty> {
  const { options, data, scenario, secret, archive, door } = premises;
  const { layout = DEFAULT_LAYOUT, exercise } = options;

  await using parts = new AsyncDisposableStack();
  const place: DemonstrationOrder = { data, layout, exercise };
  const office = parts.use(new ArchiveOffice(place, archive));
  const accounts = parts.use(new Accounts(data, new Journal(archive, () => stage.run.course.time)));
  const keys = parts.use(new Keyring(data, new Journal(archive, () => stage.run.course.time)));
  const inCluster = fence && {
    mayAct: (isUrgent: boolean): boolean => !fence.isSilent && (isUrgent || !fence.isCutOff),
    published: fence.published,
    onPortFault: complain,
  };
  const links = parts.use(await openLinks({ stage, archive, keys, secret, ...inCluster }, options));
  // The demonstration archive is made on the layout that the desks show, if that is a bundled one.
  const followLayout = (): void => {
    const { name } = stage.run.course.scenario.layout;
    const isOther = name !== scenario.layout.name && bundledNames('layout').includes(name);
    Object.assign(place, isOther ? { layout: name, exercise: undefined } : { layout, exercise });
  };
  followLayout();
  stage.listeners.add(followLayout);
  const classes: ClassOffice = parts.use(new ClassOffice({ data, stage, door, openDoor: openForSeats }));
  const join = joining(() => classes.room, accounts);
  const classSeat = (token: string): Seat | undefined => classes.room?.seatOf(token);
  const deskSeat = seating(secret, stage, loginName());
  const services = {
    classes,
    runs: new RunOffice(parts.use(new Library(data, options.layout))),
    tables: new TableOffice(data),
    accounts,
    archive: office,
    keys,
    links,
    fence,
  };
  const { upgrade } = parts.use(openSocket(door, (token) => deskSeat(token) ?? classSeat(token), services));

  /** No desk's token opens anything there. */
  async function openForSeats(at: string): Promise<Door> {
    const own = await openDoor({ address: at, tls: door.tls ?? tlsInFolder(data) }, undefined, USUAL_CLASS_PORT);
    const closing = new DisposableStack();
    closing.use(own);
    const socket = closing.use(openSocket(own, classSeat, services));
    staff(own, { request: pages(own, { join, isForSeats: true }), upgrade: socket.upgrade });
    return { ...own, [Symbol.dispose]: () => closing.dispose() };
  }

  const request = pages(door, { downloads: office.downloads, join });
  const running = parts.move();
  return { accounts, request, upgrade, [Symbol.asyncDispose]: () => running.disposeAsync() };
}
