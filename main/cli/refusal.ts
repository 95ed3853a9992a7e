import { createInstance, type TFunction } from 'i18next';
import english from '../../assets/locales/en.ts';
import type { IncidentFault } from '../../src/protocol/incident/format.ts';
import type { AccountRefusal } from '../../src/protocol/accounts.ts';
import type { KeySlip } from '../../src/protocol/key-entry.ts';
import type { KeyRefusal } from '../../src/protocol/keys.ts';
import type { LinkEnd } from '../../src/protocol/links.ts';
import type { Reason } from '../../src/protocol/reasons.ts';
import type { TableFault } from '../../src/protocol/tables.ts';

const inEnglish = (): Promise<TFunction> =>
  createInstance().init({
    lng: 'en',
    resources: { en: { translation: english } },
    interpolation: { escapeValue: false },
  });

export const describeAccountRefusal = async ({ code, value }: AccountRefusal): Promise<string> =>
  (await inEnglish())(`account.refusal.${code}`, { value });

export const describeIncidentFault = async ({ code, value }: IncidentFault): Promise<string> =>
  (await inEnglish())(`replay.fault.${code}`, { value });

export const describeKeyRefusal = async ({ code, value }: KeyRefusal): Promise<string> =>
  (await inEnglish())(`outside.refusal.${code}`, { value });

export const describeKeySlip = async (slip: KeySlip): Promise<string> => (await inEnglish())(`outside.slip.${slip}`);

/** A later host may give a cause that this release has no words for. */
export const describeLinkEnd = async (end: LinkEnd, detail = ''): Promise<string> =>
  (await inEnglish())(`outside.end.${end}`, { defaultValue: end }) + (detail && ` (${detail})`);

/** The causes, in the desk's own English, to follow a colon or "because". */
export async function describeReasons(reasons: Reason[]): Promise<string> {
  const t = await inEnglish();
  const causes = reasons.map(({ code, element, value, clause }) => {
    const name = element ? t(`element.${element.kind}`, { name: element.id }) : t('element.unnamed');
    const detail = code === 'cannot-store' ? value : clause;
    return t(`reason.${code}`, { element: name, value }) + (detail ? ` (${detail})` : '');
  });
  return causes.join(', and ');
}

export async function describeTableCause({ code, value, reason, slip }: TableFault): Promise<string> {
  if (slip) return describeKeySlip(slip);
  return reason ? describeReasons([reason]) : (await inEnglish())(`table.fault.${code}`, { value });
}

export async function describeTableFault(fault: TableFault): Promise<string> {
  const [{ row, column }, cause] = [fault, await describeTableCause(fault)];
  return row === undefined ? cause : `row ${row}${column === undefined ? '' : `, column ${column}`}: ${cause}`;
}
