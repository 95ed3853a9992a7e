import { InvalidArgumentError, Option } from 'commander';
import { defaultDataFolder } from '../data/folder.ts';

export const wholeNumber =
  (max: number, min = 0) =>
  (text: string): number => {
    if (!/^\d+$/.test(text) || Number(text) > max || Number(text) < min)
      throw new InvalidArgumentError(`Expected a whole number, ${min} to ${max}.`);
    return Number(text);
  };

/** An unset shell variable must not come to mean the current folder, or every network. */
export function notEmpty(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It is empty.');
  return text;
}

export const jsonOption = (): Option => new Option('--json', 'print JSON');

export const dataOption = (description: string): Option => new Option('--data <dir>', description).argParser(notEmpty);

export const dataFolderOption = (): Option => dataOption(`the data folder (default: ${defaultDataFolder()})`);

/** `--from-km` for `fromKm`. */
export const flagOf = (key: string): string => `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

export const etcsVersionOption = (): Option =>
  new Option('--etcs-version <1|2>', 'the ETCS system version (default: 1)').argParser((text) => {
    if (text !== '1' && text !== '2') throw new InvalidArgumentError('Expected 1 or 2.');
    return Number(text);
  });

export const languageOption = (description: string, fallback = 'cs'): Option =>
  new Option('--language <cs|en>', description).choices(['cs', 'en']).default(fallback);
