import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import iconv from 'iconv-lite';
import { attempt } from '../failure.ts';

const MAX_MB = 100;

/** Its errors do not name the file. */
export function readBytes(path: string, maxMb: number): Buffer {
  const stats = statSync(path);
  if (stats.isDirectory()) throw new Error('this is a folder, not a file');
  if (stats.size > maxMb * 1e6) throw new Error(`the file is larger than ${maxMb} MB`);
  return readFileSync(path);
}

/** The one place where users' text files are read. Lines end in LF, and accents are composed. */
export const readText = (path: string): string => attempt(path, () => decodeText(readBytes(path, MAX_MB)));

export function decodeText(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  const text = iconv.decode(bytes, encoding).replace(/\r\n?/g, '\n');
  if (text.includes('\0')) throw new Error('this is not a text file');
  const broken = isUtf8(bytes) ? -1 : text.indexOf('\uFFFD');
  if (broken >= 0) {
    const line = text.slice(0, broken).split('\n').length;
    throw new Error(`line ${line} has a character that is not valid ${encoding}; save the file as UTF-8`);
  }
  return text.normalize('NFC');
}

function encodingOf(bytes: Buffer): 'UTF-8' | 'UTF-16' | 'UTF-32' | 'Windows-1250' {
  const head = bytes.toString('hex', 0, 4);
  if (head === 'fffe0000' || head === '0000feff') return 'UTF-32';
  if (/^(fffe|feff)/.test(head) || bytes.subarray(0, 100).includes(0)) return 'UTF-16';
  if (head.startsWith('efbbbf') || isUtf8(bytes)) return 'UTF-8';
  // UTF-8 with a few bad bytes must be refused: read as a code page, all its good letters would be garbled.
  const asUtf8 = bytes.toString('utf8');
  const count = (pattern: RegExp): number => asUtf8.match(pattern)?.length ?? 0;
  return count(/[\u00C0-\u017F]/g) >= count(/\uFFFD/g) ? 'UTF-8' : 'Windows-1250';
}
