import type { Command } from './commands.ts';
import type { Element } from './elements.ts';
import { faultyKind, type Fault } from './faults.ts';

export const elementOfFault = ({ kind, id }: Fault): Element => ({ kind: faultyKind(kind), id }) as Element;

/** All that a command names; the first is what it acts on. */
export function elementsOf(command: Command): Element[] {
  if (command.type === 'route.set' || command.type === 'callOn.light') {
    const sections = [command.via ?? [], command.destination ?? []]
      .flat()
      .map((id): Element => ({ kind: 'section', id }));
    const halt: Element[] =
      command.type === 'route.set' && command.turnBack !== undefined ? [{ kind: 'halt', id: command.turnBack }] : [];
    return [{ kind: 'signal', id: command.signal }, ...sections, ...halt];
  }
  if (command.type === 'number.move')
    return [
      { kind: 'section', id: command.section },
      { kind: 'number', id: command.number },
    ];
  if (command.type === 'train.add') return [{ kind: 'section', id: command.track }];
  if ('engine' in command) return [{ kind: 'engine', id: command.engine }];
  if ('train' in command) {
    const named: Element[] = [{ kind: 'number', id: command.train }];
    if (command.type === 'driver.caution') named.push({ kind: 'crossing', id: command.crossing });
    if (command.type === 'driver.pass' && command.signal !== undefined)
      named.push({ kind: 'signal', id: command.signal });
    return named;
  }
  if ('signal' in command) return [{ kind: 'signal', id: command.signal }];
  if ('points' in command) return [{ kind: 'points', id: command.points }];
  if ('line' in command) return [{ kind: 'line', id: command.line }];
  if ('section' in command) return [{ kind: 'section', id: command.section }];
  if ('station' in command) return [{ kind: 'station', id: command.station }];
  if ('crossing' in command) return [{ kind: 'crossing', id: command.crossing }];
  if ('lock' in command) return [{ kind: 'lock', id: command.lock }];
  if ('auxiliary' in command) return [{ kind: 'auxiliary', id: command.auxiliary }];
  if ('number' in command) return [{ kind: 'number', id: command.number }];
  if ('tsr' in command) return [{ kind: 'tsr', id: command.tsr }];
  if ('stop' in command) return [{ kind: 'stop', id: command.stop }];
  if ('scope' in command) return [command.scope];
  if ('element' in command) return [command.element];
  if ('notice' in command) return [command.notice.element];
  return 'fault' in command ? [elementOfFault(command.fault)] : [];
}
