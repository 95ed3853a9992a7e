import { useEffect, useState } from 'react';
import type { ArchivedRecord, ArchiveFilter, ArchiveSource } from '../../src/protocol/archive.ts';
import { askArchive } from './ask.ts';
import { failureText } from './tasks.ts';

const PAGE = 200;

export interface Search {
  source: ArchiveSource;
  filter: ArchiveFilter;
  order: 'newest' | 'oldest';
}

interface Found {
  search: Search;
  records: ArchivedRecord[];
  /** How many the list wants by now. */
  wanted: number;
  cursor?: number | undefined;
  over?: boolean;
  failure?: { error: unknown };
}

export interface Results extends Pick<Found, 'records' | 'over'> {
  failure: string | undefined;
  searching: boolean;
  loadMore: () => void;
}

/** Each new `search` object begins anew. Pages are asked for until the list has enough, since one may come back short. */
export function useSearch(search: Search): Results {
  const fresh: Found = { search, records: [], wanted: PAGE };
  const [found, setFound] = useState(fresh);
  if (found.search !== search) setFound(fresh);
  const { records, over, failure, wanted } = found;
  const searching = !over && failure === undefined && records.length < wanted;

  useEffect(() => {
    if (!searching) return;
    const { source, ...query } = found.search;
    const settle = (next: Partial<Found>): void => setFound((now) => (now === found ? { ...found, ...next } : now));
    askArchive(
      { ask: 'search', ...query, cursor: found.cursor, limit: found.wanted - found.records.length },
      source,
    ).then(
      (page) =>
        settle({ records: [...found.records, ...page.records], cursor: page.next, over: page.next === undefined }),
      (error: unknown) => settle({ failure: { error } }),
    );
  }, [found, searching]);

  const loadMore = (): void => {
    if (!searching && !over) setFound({ ...found, wanted: records.length + PAGE });
  };
  return { records, over, failure: failure && failureText(failure.error), searching, loadMore };
}
