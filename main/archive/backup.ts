import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  statfsSync,
  statSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { JobResults } from '../../src/protocol/archive-tasks.ts';
import { CLASSES_FOLDER, FILES_FOLDER } from '../data/folder.ts';
import { connect, openToRead, versionOf } from '../data/sqlite.ts';
import { attempt, causeOf } from '../failure.ts';
import { backupContents } from './backup-contents.ts';
import { headBeside, noteHead } from './chain.ts';
import { ARCHIVE_FILE, ARCHIVE_FORMAT, archivePath, demandCurrent } from './format.ts';
import { verifyArchive, type Progress } from './verify.ts';

/** In bytes: a backup must leave this much for the host to go on writing. */
const SPARE_ROOM = 200_000_000;
const PAGES_PER_STEP = 2000;

const sizeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0;
const megabytes = (bytes: number): string => `${Math.ceil(bytes / 1e6)} MB`;

function demandRoom(folder: string, paths: string[]): void {
  const needed = paths.reduce((sum, path) => sum + sizeOf(path) + sizeOf(`${path}-wal`), SPARE_ROOM);
  const { bavail, bsize } = statfsSync(folder);
  if (bavail * bsize < needed)
    throw new Error(`it needs ${megabytes(needed)}, and ${megabytes(bavail * bsize)} are free`);
}

async function copyDatabase(from: string, to: string, progress?: Progress): Promise<void> {
  try {
    using source = connect(from, { readOnly: true, timeout: 2000 });
    // Inside a transaction the copy is of one moment, and does not begin again at each write of the host.
    source.exec('BEGIN');
    versionOf(source);
    await process.getBuiltinModule('node:sqlite').backup(source, to, {
      rate: PAGES_PER_STEP,
      progress: ({ totalPages, remainingPages }) => progress?.(1 - remainingPages / totalPages),
    });
    chmodSync(to, statSync(from).mode);
    using copy = connect(to, {});
    // One file, which can be read where nothing can be written.
    copy.exec('PRAGMA journal_mode = DELETE');
  } catch (cause) {
    throw new Error(`cannot back up ${from}: ${causeOf(cause)}`, { cause });
  }
}

/** The head is read first, so that the copy reaches at least that far. */
async function copyArchive(from: string, to: string, progress?: Progress): Promise<void> {
  const head = headBeside(from);
  await copyDatabase(from, to, progress);
  if (head) noteHead(to, head);
}

const copyOwnFile = async (from: string, to: string): Promise<void> =>
  attempt(`cannot back up ${from}`, () => copyFileSync(from, to));

/** A trainer may delete a file or a class while the backup runs. */
async function copyUnlessDeleted(from: string, to: string, copy: typeof copyOwnFile): Promise<void> {
  mkdirSync(dirname(to), { recursive: true });
  try {
    await copy(from, to);
  } catch (error) {
    if (existsSync(from)) throw error;
    rmSync(to, { force: true });
  }
}

/** Copies a data folder's databases and its users' work, while a host runs or not. The folder `to` appears whole or not at all. */
export async function backUp(data: string, to: string, progress?: Progress): Promise<JobResults['backup']> {
  const folder = resolve(to);
  {
    using archive = openToRead(archivePath(data), ARCHIVE_FORMAT, false);
    demandCurrent(archive, archivePath(data), 'cannot be verified in a backup');
  }
  const { databases, seatArchives, ownFiles } = backupContents(data);
  const partial = attempt(`cannot back up to ${folder}`, () => {
    if (existsSync(folder) && readdirSync(folder).length > 0) throw new Error('it is not empty');
    mkdirSync(dirname(folder), { recursive: true });
    demandRoom(
      dirname(folder),
      [...databases, ...seatArchives, ...ownFiles, ARCHIVE_FILE].map((name) => join(data, name)),
    );
    return mkdtempSync(`${folder}.partial-`);
  });
  try {
    for (const name of databases) await copyDatabase(join(data, name), join(partial, name));
    for (const name of seatArchives) await copyUnlessDeleted(join(data, name), join(partial, name), copyArchive);
    for (const name of ownFiles) await copyUnlessDeleted(join(data, name), join(partial, name), copyOwnFile);
    // The archive is copied last, so that it explains all that the other files hold.
    await copyArchive(archivePath(data), archivePath(partial), (done) => progress?.(done * 0.3));
    const verification = verifyArchive(partial, undefined, (done) => progress?.(0.3 + done * 0.7));
    attempt(`cannot back up to ${folder}`, () => {
      if (existsSync(folder)) rmdirSync(folder);
      renameSync(partial, folder);
    });
    const folders = [FILES_FOLDER, CLASSES_FOLDER].filter((name) => existsSync(join(folder, name)));
    return { folder, files: [...databases, ARCHIVE_FILE, ...folders.map((name) => `${name}/`)], verification };
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
}
