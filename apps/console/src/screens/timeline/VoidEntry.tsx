import type { ReactNode } from 'react';
import { voidForms } from '../../forms/entries/void';
import { EntryScreen } from '../../forms/EntryScreen';
import { AddressedEntry, EntryNotice, type EntryPageProps } from './AddressedEntry';

/** Voids the entry that the address names. */
export function VoidEntry({ of, statement, parent }: EntryPageProps): ReactNode {
  const form = voidForms().voidEntry;
  return (
    <AddressedEntry of={of}>
      {(entry) => (
        <EntryScreen
          name="voidEntry"
          form={{ ...form, fields: (context) => ({ ...form.fields(context), revision: false }) }}
          statement={statement}
          fixed={{ ...of, revision: entry.revision }}
          parent={parent}
          next={() => parent.link}
        >
          <EntryNotice entry={entry} />
        </EntryScreen>
      )}
    </AddressedEntry>
  );
}
