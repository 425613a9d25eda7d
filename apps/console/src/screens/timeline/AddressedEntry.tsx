// What correcting an entry and voiding one have in common.
import type { ReactNode } from 'react';
import { type Statement, useList } from '../../api/hooks';
import { PRESENT, useAddress } from '../../shell/address';
import { day } from '../../text/dates';
import { t } from '../../text/language';
import { Loaded, NotFound } from '../../ui/states';
import { type Entry, entryGist, entryName, type Owner } from './entries';

export interface EntryPageProps {
  of: Owner;
  statement?: Statement;
  parent: { name: string; link: string };
}

interface Props {
  of: Owner;
  children(entry: Entry, all: Entry[]): ReactNode;
}

/** Finds the entry that the address names. */
export function AddressedEntry({ of, children }: Props): ReactNode {
  const { revision } = useAddress().parameters;
  return (
    <Loaded asked={useList('Events', { ...of, ...PRESENT })}>
      {(entries) => {
        const entry = entries.find((one) => String(one.revision) === revision);
        return entry ? children(entry, entries) : <NotFound />;
      }}
    </Loaded>
  );
}

export function EntryNotice({ entry }: { entry: Entry }): ReactNode {
  return (
    <p className="notice warn lead">
      <strong>
        {t('Entry', 'Asiento')} {entry.revision}: {entryName(entry)}
      </strong>
      {[day(entry.on), entryGist(entry), entry.actor].filter(Boolean).join(' · ')}
    </p>
  );
}
