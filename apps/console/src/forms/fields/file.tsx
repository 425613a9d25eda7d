import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { type StoredFile, storeFile } from '../../api/client';
import { dateOrders, decimalMarks } from '../../text/labels';
import { t } from '../../text/language';
import { FileDrop } from '../../ui/files';
import { Failure } from '../../ui/states';
import type { ControlProps, Draft, Field, Fields } from '../field';
import { choice } from './choices';
import { text } from './typed';

type State = StoredFile | false;

/** A file to import, and the options that settle what it leaves ambiguous. */
export function uploadFields(formats: string): Fields {
  const file: Field<State> = {
    label: t('File', 'Archivo'),
    layout: 'set',
    required: true,
    stateOf: (value) => (value as StoredFile | undefined) ?? false,
    read: (state) => state || undefined,
    show: (value) => (value as StoredFile).name,
    control: (props) => <Chooser {...props} formats={formats} />,
  };
  const detected = { more: true, placeholder: t('As the file shows', 'Según el archivo') };
  return {
    file,
    decimal: choice(t('Numbers', 'Números'), decimalMarks(), detected),
    dateOrder: choice(t('Dates', 'Fechas'), dateOrders(), detected),
    encoding: text(t('Encoding', 'Codificación'), detected),
  };
}

/** The API takes the file's name and hash among the other options. */
export const uploadInput = <Input,>({ file, ...options }: Draft): Input =>
  ({ ...(file as StoredFile), ...options }) as Input;

function Chooser({ state, onChange, formats }: ControlProps<State> & { formats: string }): ReactNode {
  const { mutate, error, isPending } = useMutation({ mutationFn: storeFile, onSuccess: (stored) => onChange(stored) });
  return (
    <>
      <FileDrop
        large
        label={state ? state.name : t('Drop the file here, or choose it', 'Suelte el archivo aquí o elíjalo')}
        hint={state ? t('Drop another to replace it', 'Suelte otro para reemplazarlo') : formats}
        busy={isPending}
        onFiles={([file]) => file && mutate(file)}
      />
      {error && <Failure error={error} />}
    </>
  );
}
