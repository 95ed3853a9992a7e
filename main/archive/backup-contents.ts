import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { CLASSES_FOLDER, FILES_FOLDER } from '../data/folder.ts';
import { OwnFiles } from '../library/own-files.ts';
import { ARCHIVE_FILE } from './format.ts';

/** Paths within the data folder. */
export interface BackupContents {
  /** All but the archive. */
  databases: string[];
  seatArchives: string[];
  ownFiles: string[];
}

export function backupContents(data: string): BackupContents {
  const foldersIn = (parent: string): string[] =>
    (existsSync(join(data, parent)) ? readdirSync(join(data, parent), { withFileTypes: true }) : [])
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => join(parent, name));
  return {
    databases: readdirSync(data).filter((name) => name.endsWith('.sqlite') && name !== ARCHIVE_FILE),
    seatArchives: foldersIn(CLASSES_FOLDER)
      .flatMap(foldersIn)
      .map((seat) => join(seat, ARCHIVE_FILE))
      .filter((path) => existsSync(join(data, path))),
    ownFiles: new OwnFiles(data).names().map((name) => join(FILES_FOLDER, name)),
  };
}
