import { z } from 'zod';
import { reason } from '../../src/protocol/reasons.ts';
import { requestSchema, type HostMessage } from '../../src/protocol/socket.ts';
import { inputsOf } from '../../src/rbc/diagnostics/inputs.ts';
import { trainDetails } from '../../src/world/train-details/index.ts';
import { truthOf } from '../../src/world/truth/index.ts';
import { demandReader, type ArchiveOffice } from '../archive/office.ts';
import type { ClassOffice } from '../class/office.ts';
import { causeOf } from '../failure.ts';
import type { Keyring } from '../keys/keyring.ts';
import type { Links } from '../radio/links.ts';
import type { RunOffice } from '../runs/office.ts';
import type { TableOffice } from '../tables/office.ts';
import type { Accounts } from '../users/accounts.ts';
import type { Allowance } from './allowance.ts';
import type { Attendance } from './attendance.ts';
import { barOf, costOf } from './confinement.ts';
import type { Fence } from './fence.ts';

/** What a host's desks can turn to. */
export interface Services {
  runs: RunOffice;
  accounts: Accounts;
  archive: ArchiveOffice;
  classes: ClassOffice;
  keys: Keyring;
  links: Links;
  tables: TableOffice;
  fence?: Fence | undefined;
}

const numbered = z.object({ id: z.int().min(0) });

/** Every request gets one answer, however bad it is. A string is one that is already JSON. */
export async function answer(
  services: Services,
  attendance: Attendance,
  allowance: Allowance,
  text: string,
): Promise<HostMessage | string> {
  let id: number | undefined;
  const isAllowed = allowance.spend(1);
  try {
    const sent: unknown = JSON.parse(text);
    id = numbered.safeParse(sent).data?.id;
    const request = isAllowed ? requestSchema.safeParse(sent) : undefined;
    if (!request || !allowance.spend(costOf(attendance, request.data?.type) - 1))
      return { type: 'error', id, message: `too many requests: at most ${allowance.rate.perSecond} a second` };
    const bar = request.success ? barOf(attendance, request.data) : undefined;
    if (bar !== undefined) return { type: 'error', id, message: bar };
    if (request.success) {
      const work = (): Promise<HostMessage | string> => carryOut(services, attendance, request.data);
      return await (services.fence?.acknowledge(attendance, request.data, work) ?? work());
    }
    const issues = request.error.issues.slice(0, 5);
    return {
      type: 'error',
      id,
      message: issues.map((i) => `${i.path.join('.') || 'request'}: ${i.message}`).join('; '),
    };
  } catch (error) {
    // A cause may name what a trainee must not know.
    return {
      type: 'error',
      id,
      message: attendance.seat.occupant ? 'the request cannot be carried out' : causeOf(error),
    };
  }
}

async function carryOut(
  { runs, accounts, archive, classes, keys, links, tables }: Services,
  attendance: Attendance,
  request: z.output<typeof requestSchema>,
): Promise<HostMessage | string> {
  const { id } = request;
  const { visit, stage } = attendance;
  const { run } = stage;
  // A desk asks its other questions by itself, also while nobody is at it.
  if (request.type === 'command' || request.type === 'clock') accounts.logins.touch(visit);
  const { desk } = attendance;
  switch (request.type) {
    case 'account':
      return { type: 'account', id, ...(await accounts.act(visit, request.action)) };
    case 'keys':
      if (request.action.do !== 'list') accounts.logins.touch(visit);
      return { type: 'keys', id, ...(await keys.act(desk, request.action, links)) };
    case 'command':
      if ((request.run ?? run.info.id) !== run.info.id && request.command.type !== 'stop.order')
        return { type: 'verdict', id, verdict: { status: 'refused', reasons: [reason('run-changing')] } };
      return { type: 'verdict', id, verdict: await run.command(desk, request.command, request.confirmed) };
    case 'check':
      return { type: 'verdict', id, verdict: run.simulation.check(desk, request.command) };
    case 'menu':
      return { type: 'menu', id, items: run.simulation.menu(desk, request.element) };
    case 'train':
      return { type: 'train', id, ...trainDetails(run.simulation.parts, desk, request.engine) };
    case 'truth':
      return { type: 'truth', id, truth: truthOf(run.simulation.parts, desk) };
    case 'inputs':
      if (!desk.rights.includes('C')) throw new Error("the RBC's inputs need the maintainer's right");
      return { type: 'inputs', id, inputs: run.simulation.parts.rbcs.flatMap(inputsOf) };
    case 'graph':
      return { type: 'graph', id, movements: run.movements.between(run.simulation.parts, request.from, request.to) };
    case 'radio':
      return { type: 'radio', id, messages: run.radio.since(request.engine, request.after) };
    case 'archive': {
      demandReader(desk);
      const ofCopy = request.source === 'live' ? classes.askCopy(stage, request.query) : undefined;
      return `{"type":"archive","id":${id},"answer":${await (ofCopy ?? archive.ask(desk, request.source, request.query))}}`;
    }
    case 'archive-task':
      if (request.task.do === 'export' && classes.room?.seatAt(stage) !== undefined)
        throw new Error("a copy's archive is exported by the command line, from its seat's folder");
      return { type: 'archive-task', id, ...(await archive.carryOut(desk, request.task, () => stage.run.course.time)) };
    case 'run':
      return { type: 'run', id, ...(await runs.carryOut(attendance, request.task)) };
    case 'table': {
      if (request.task.do === 'keys') accounts.logins.touch(visit);
      const read = await tables.carryOut(attendance, request.task, (list) =>
        keys.act(desk, { do: 'load', keys: list }, links),
      );
      return { type: 'table', id, ...read };
    }
    case 'class':
      return { type: 'class', id, ...(await classes.carryOut(attendance, request.task)) };
    case 'clock':
      return { type: 'verdict', id, verdict: run.setClock(desk, request) };
  }
}
