import { tsrCommand, type Command } from '../protocol/commands.ts';
import type { Lasting } from '../world/lasting.ts';

/** A stop for one train cannot be ordered before that train is there. */
const stopsOf = ({ stops }: Lasting): Lasting['stops'] => stops.filter(({ scope }) => scope.kind !== 'engine');

/** An exercise starts from nothing, so its script enters what free traffic had in force from the start. */
export function commandsFor(lasting: Lasting | undefined): Command[] {
  if (!lasting) return [];
  const { parameters, engines, engineCheck } = lasting.settings;
  const on = true;
  return [
    ...Object.entries(parameters).map(([name, value]): Command => ({ type: 'parameter.set', name, value })),
    ...(engines.length > 0 ? [{ type: 'engines.list', engines, on } as const] : []),
    ...(engineCheck ? [{ type: 'engines.check', on } as const] : []),
    ...lasting.tsrs.map(({ id, ...tsr }) => tsrCommand(tsr)),
    ...stopsOf(lasting).map(({ scope }): Command => ({ type: 'stop.order', scope })),
    ...lasting.exclusions.map((element): Command => ({ type: 'etcs.exclude', element, on })),
    ...lasting.excludedBlocks.map((line): Command => ({ type: 'line.exclude', line, on })),
    ...lasting.crossings.flatMap(({ crossing, caution, excluded }): Command[] => [
      ...(caution ? [{ type: 'crossing.caution', crossing, on } as const] : []),
      ...excluded.map((track): Command => ({ type: 'crossing.exclude', crossing, track, on })),
    ]),
    ...lasting.notices.map((notice): Command => ({ type: 'notice.set', notice })),
  ];
}

/** There the TSRs and stops count from 1. Gives nothing for a command about one that is left out. */
export function renumbering(lasting: Lasting | undefined): (command: Command) => Command | undefined {
  const anew = (id: number, stored: { id: number }[], next: number): number =>
    id >= next ? id - next + stored.length + 1 : stored.findIndex((each) => each.id === id) + 1;
  return (command) => {
    if (!lasting) return command;
    if ('tsr' in command) return { ...command, tsr: anew(command.tsr, lasting.tsrs, lasting.nextTsr) };
    if (command.type !== 'stop.revoke') return command;
    const stop = anew(command.stop, stopsOf(lasting), lasting.nextStop);
    return stop > 0 ? { ...command, stop } : undefined;
  };
}
