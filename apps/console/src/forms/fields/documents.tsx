import type { AttachmentInput } from '#schema';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { storeFile } from '../../api/client';
import { t } from '../../text/language';
import { Download, FileDrop } from '../../ui/files';
import { Failure } from '../../ui/states';
import type { ControlProps, Field, FieldOptions } from '../field';
import { RemoveButton } from './RemoveButton';

type Kinds = { code: string; description: string }[];

/** Files to keep with an entry. On a request, each can say which line of the checklist it is. */
export function documents(options: FieldOptions = {}, kinds: Kinds = []): Field<AttachmentInput[]> {
  return {
    label: t('Documents', 'Documentos'),
    layout: 'set',
    ...options,
    stateOf: (value) => (value as AttachmentInput[] | undefined) ?? [],
    read: (state) => (state.length > 0 ? state : undefined),
    show: (value) => <DocumentLinks documents={value as AttachmentInput[]} />,
    control: (props) => <Attachments {...props} kinds={kinds} />,
  };
}

export function DocumentLinks({ documents }: { documents: readonly AttachmentInput[] }): ReactNode {
  return documents.map(({ name, sha256 }, index) => (
    <Download key={index} className="link document" route={`documents/${sha256}`} name={name}>
      {name}
    </Download>
  ));
}

function Attachments({ state, onChange, kinds }: ControlProps<AttachmentInput[]> & { kinds: Kinds }): ReactNode {
  const storing = useMutation({
    mutationFn: (files: File[]) => Promise.all(files.map(storeFile)),
    // Given here, it is the latest render's, so what was typed during the upload is kept.
    onSuccess: (stored) => onChange([...state, ...stored]),
  });
  return (
    <div className="attachments">
      {state.map((attachment, index) => (
        <div key={index} className="tools">
          <span className="document">{attachment.name}</span>
          {kinds.length > 0 && (
            <select
              aria-label={t(`What ${attachment.name} is`, `Qué es ${attachment.name}`)}
              value={attachment.kind ?? ''}
              onChange={({ target }) => onChange(state.with(index, { ...attachment, kind: target.value || undefined }))}
            >
              <option value="">{t('Another document', 'Otro documento')}</option>
              {kinds.map(({ code, description }) => (
                <option key={code} value={code}>
                  {description}
                </option>
              ))}
            </select>
          )}
          <RemoveButton name={attachment.name} onClick={() => onChange(state.toSpliced(index, 1))} />
        </div>
      ))}
      <FileDrop
        multiple
        label={t('Attach files', 'Adjuntar archivos')}
        hint={t('or drop them here', 'o arrastrarlos aquí')}
        busy={storing.isPending}
        onFiles={storing.mutate}
      />
      {storing.error && <Failure error={storing.error} />}
    </div>
  );
}
