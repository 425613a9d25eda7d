import type { ReactNode } from 'react';
import type { EntryName, Refusal } from '../../api/client';
import { useList } from '../../api/hooks';
import type { Regime } from '../../forms/entry-form';
import { EntryScreen } from '../../forms/EntryScreen';
import { applicable, type Draft, type Fields } from '../../forms/field';
import { PRESENT } from '../../shell/address';
import { t } from '../../text/language';
import { EntryReference } from '../../ui/EntryReference';
import { Empty, Loaded, NotFound } from '../../ui/states';
import { AddressedEntry, EntryNotice, type EntryPageProps } from './AddressedEntry';
import { type Entry, entryName, formOf } from './entries';

/** Corrects the entry that the address names. */
export function CorrectEntry({ of, ...props }: EntryPageProps): ReactNode {
  // Asked for here, so that it does not wait for the entries.
  const asked = useList('Regimes', PRESENT);
  return (
    <AddressedEntry of={of}>
      {(entry, entries) => (
        <Loaded asked={asked}>
          {(regimes) => <Correction key={entry.revision} {...{ entry, entries, regimes, ...props }} />}
        </Loaded>
      )}
    </AddressedEntry>
  );
}

interface CorrectionProps extends Omit<EntryPageProps, 'of'> {
  entry: Entry;
  entries: Entry[];
  regimes: Regime[];
}

function Correction({ entry, entries, statement, regimes, parent }: CorrectionProps): ReactNode {
  const form = formOf(entry);
  const old = entry.entry as Draft;
  if (!form || entry.type === 'EntryVoided') return <NotFound />;
  if (entry.voidedBy !== null)
    return (
      <Empty title={t('This entry no longer counts.', 'Este asiento ya no cuenta.')}>
        <EntryReference stream={entry.stream} revision={entry.voidedBy} />
      </Empty>
    );

  /** A correction stays in its history, so what names that cannot change. What has a value is never out of sight. */
  const filledIn = (fields: Fields): Fields =>
    Object.fromEntries(
      applicable(fields).map(([name, field]) => {
        const namesStream = STREAM_NAMES.includes(name) && entry.stream.endsWith(`-${String(old[name])}`);
        return [name, !namesStream && { ...field, more: field.more && old[name] === undefined }];
      }),
    );
  // The API names the later entry that would no longer fit in its message alone.
  const unfit = ({ message, details }: Refusal): ReactNode => {
    const named = details.field === 'corrects' ? /(?:revision|asiento) (\d+)/.exec(message)?.[1] : undefined;
    const later = entries.find(({ revision }) => String(revision) === named);
    return (
      later && (
        <p className="padded">
          {t('The entry that would no longer fit:', 'El asiento que dejaría de ser válido:')}{' '}
          <EntryReference stream={later.stream} revision={later.revision}>
            {`${later.revision}, ${entryName(later)}`}
          </EntryReference>
        </p>
      )
    );
  };
  return (
    <EntryScreen
      name={entry.mutation as EntryName}
      form={{
        ...form,
        action: `${t('Correct', 'Corregir')}: ${entryName(entry)}`,
        about: t(
          'The new entry takes the old one’s place, and keeps what rested on it. Nothing is erased.',
          'El asiento nuevo reemplaza al anterior y conserva lo que se apoyaba en él. Nada se borra.',
        ),
        fields: (context) => filledIn(form.fields(context)),
        resets: undefined,
        aside: undefined,
      }}
      corrected={{ stream: entry.stream, revision: entry.revision, entry: old }}
      remedy={unfit}
      statement={statement}
      regimes={regimes}
      parent={parent}
      next={() => parent.link}
    >
      <EntryNotice entry={entry} />
    </EntryScreen>
  );
}

const STREAM_NAMES = ['contract', 'series', 'id', 'referenceValue'];
