import type { View, ViewChanges, ViewTable } from '../../src/protocol/views.ts';

type Rows = Record<string, object>;

/** They have a row for each element of the layout, and a copy for every message would cost more than the drawing. */
const LARGE: ViewTable[] = ['sections', 'signals', 'points'];

/** For a table that was changed in place: the rows behind it, how often they have changed, and which did so last. */
const editions = new WeakMap<object, { rows: Rows; edition: number; changed: string[] }>();

/** The latest edition of each of those. */
const latest = new WeakMap<Rows, number>();

function write(rows: Rows, changed: [string, object | null][]): Rows {
  for (const [id, row] of changed) {
    if (row === null) delete rows[id];
    else rows[id] = row;
  }
  return rows;
}

function nextEdition(table: Rows, changed: [string, object | null][]): Rows {
  const { rows = table, edition = 0 } = editions.get(table) ?? {};
  // A new identity, for whoever tells a change by that.
  const next = new Proxy(write(rows, changed), {});
  editions.set(next, { rows, edition: edition + 1, changed: changed.map(([id]) => id) });
  latest.set(rows, edition + 1);
  return next;
}

/**
 * Tables and rows that did not change keep their identity, so nothing is drawn again for them. With `isSpent`, the view
 * that is given is never shown again, and its large tables are changed in place.
 */
export function applyChanges(view: View, changes: ViewChanges, isSpent = false): View {
  let next = view;
  for (const table of Object.keys(changes) as ViewTable[]) {
    const changed = Object.entries<object | null>(changes[table] ?? {});
    if (changed.length === 0) continue;
    const rows =
      isSpent && LARGE.includes(table) ? nextEdition(view[table], changed) : write({ ...view[table] }, changed);
    next = { ...next, [table]: rows };
  }
  return next;
}

/** The ids of all rows that may differ. From one message to the next, it need not look at the others. */
export function changedRows(before: Rows, after: Rows): string[] {
  if (before === after) return [];
  const { rows = before, edition = 0 } = editions.get(before) ?? {};
  const now = editions.get(after);
  if (now?.rows === rows && now.edition === edition + 1) return now.changed;
  // Rows that have moved on since `before` no longer tell what it showed.
  const isOutdated = (latest.get(rows) ?? 0) > edition;
  const ids: string[] = [];
  for (const id in after) if (isOutdated || before[id] !== after[id]) ids.push(id);
  for (const id in before) if (!Object.hasOwn(after, id)) ids.push(id);
  return ids;
}
