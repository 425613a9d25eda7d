import type { ReactNode } from 'react';
import { useList } from '../../api/hooks';
import { t } from '../../text/language';
import type { ControlProps, Field, FieldOptions } from '../field';
import { Picker } from './Picker';
import { text } from './typed';

/** A good or service on the list of reference values. */
export function listedValue(label: string, options: FieldOptions = {}): Field<string> {
  return { ...text(label, options), control: (props) => <ValuePicker {...props} /> };
}

function ValuePicker(props: ControlProps<string>): ReactNode {
  const all = useList('ReferenceValues', {}).data?.map(({ id, description }) => ({ id, title: description }));
  return <Picker {...props} all={all} placeholder={t('Search the list', 'Buscar en el listado')} />;
}
