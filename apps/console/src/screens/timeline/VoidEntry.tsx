import type { ReactNode } from 'react';
import { type Statement, useList } from '../../api/hooks';
import { voidForms } from '../../forms/entries/void';
import { EntryScreen } from '../../forms/EntryScreen';
import { PRESENT, useAddress } from '../../shell/address';
import { day } from '../../text/dates';
import { t } from '../../text/language';
import { Loaded, NotFound } from '../../ui/states';
import { entryGist, entryName, type Owner } from './entries';

interface Props {
  of: Owner;
  statement?: Statement;
  parent: { name: string; link: string };
}

/** Voids the entry that the address names. */
export function VoidEntry({ of, statement, parent }: Props): ReactNode {
  const { parameters } = useAddress();
  const form = voidForms().voidEntry;
  return (
    <Loaded asked={useList('Events', { ...of, ...PRESENT })}>
      {(entries) => {
        const entry = entries.find(({ revision }) => String(revision) === parameters.revision);
        if (!entry) return <NotFound />;
        return (
          <EntryScreen
            name="voidEntry"
            form={{ ...form, fields: (context) => ({ ...form.fields(context), revision: false }) }}
            statement={statement}
            fixed={{ ...of, revision: entry.revision }}
            parent={parent}
            next={() => parent.link}
          >
            <p className="notice warn lead">
              <strong>
                {t('Entry', 'Asiento')} {entry.revision}: {entryName(entry)}
              </strong>
              {[day(entry.on), entryGist(entry), entry.actor].filter(Boolean).join(' · ')}
            </p>
          </EntryScreen>
        );
      }}
    </Loaded>
  );
}
