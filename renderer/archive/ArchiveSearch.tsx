import { useState, type ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { EXPORT_FORMATS, type ExportFormat } from '../../src/protocol/archive-tasks.ts';
import type { ArchivedRecord, ArchiveSource } from '../../src/protocol/archive.ts';
import { useArchiveSource } from './ask.ts';
import { BLANK_DRAFT, readFilter, type FilterDraft } from './filter-entry.ts';
import { FilterForm } from './FilterForm.tsx';
import { RecordDetail } from './RecordDetail.tsx';
import { RecordList } from './RecordList.tsx';
import { download, failureText } from './tasks.ts';
import { useContents } from './useContents.ts';
import { useSearch, type Search } from './useSearch.ts';

const FORMAT_NAMES: Record<ExportFormat, string> = { jsonl: 'JSON Lines', csv: 'CSV', xlsx: 'xlsx' };

export function ArchiveSearch(): ReactElement {
  const source = useArchiveSource((state) => state.source);
  // Nothing found in one archive may stay on show under the name of the other.
  return <SearchOf key={source} source={source} />;
}

function SearchOf({ source }: { source: ArchiveSource }): ReactElement {
  const { t } = useTranslation();
  const [draft, setDraft] = useState(BLANK_DRAFT);
  const [search, setSearch] = useState<Search>({ source, filter: readFilter(BLANK_DRAFT, 0).filter, order: 'newest' });
  const [opened, setOpened] = useState<ArchivedRecord>();
  const [exportFailure, setExportFailure] = useState<{ error: unknown }>();
  const contents = useContents(source, search);
  const results = useSearch(search);
  const [shownAt] = useState(Date.now);
  const latest = contents.last?.utc ?? shownAt;

  function begin(next: FilterDraft): void {
    const { filter, slip } = readFilter(next, latest);
    setDraft(next);
    if (slip) return;
    // From a given moment one reads on; with none, the latest is of most interest.
    const order = next.from.trim() === '' ? 'newest' : 'oldest';
    setSearch({ source, filter, order });
    setOpened(undefined);
    setExportFailure(undefined);
  }

  const failure = exportFailure ? failureText(exportFailure.error) : results.failure;
  const count = t(results.over ? 'archive.list.all' : 'archive.list.some', { number: results.records.length });
  return (
    <div className="archive">
      <FilterForm
        draft={draft}
        reading={readFilter(draft, latest)}
        contents={contents}
        onChange={setDraft}
        onSearch={begin}
      />
      <div className="archive-results">
        <RecordList results={results} sceneOf={contents.sceneOf} opened={opened} onOpen={setOpened} />
        {opened && (
          <RecordDetail
            key={opened.id}
            record={opened}
            source={source}
            scene={contents.sceneOf(opened.run)}
            onClose={() => setOpened(undefined)}
          />
        )}
      </div>
      <div className="pane-head">
        <span className={`pane-remark ${failure ? 'slip' : ''}`} role="status">
          {failure ?? (results.searching ? t('archive.list.searching') : count)}
        </span>
        <Button
          className="small"
          onPress={() => setSearch({ ...search, order: search.order === 'newest' ? 'oldest' : 'newest' })}
        >
          {t(`archive.list.${search.order}`)} ⇅
        </Button>
        <span className="faint">{t('archive.list.export')}</span>
        {EXPORT_FORMATS.toReversed().map((format) => (
          <Button
            key={format}
            className="small"
            aria-label={t('archive.list.exportAs', { format: FORMAT_NAMES[format] })}
            onPress={() =>
              void download(source, search.filter, format).catch((error: unknown) => setExportFailure({ error }))
            }
          >
            {FORMAT_NAMES[format]}
          </Button>
        ))}
      </div>
    </div>
  );
}
