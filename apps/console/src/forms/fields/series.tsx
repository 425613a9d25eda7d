import type { ReactNode } from 'react';
import { useList } from '../../api/hooks';
import { t } from '../../text/language';
import type { ControlProps, Field, FieldOptions } from '../field';
import { Picker } from './Picker';
import { text } from './typed';

/** An index series. */
export function series(label: string, options: FieldOptions = {}): Field<string> {
  const placeholder = options.placeholder ?? t('Search for an index', 'Buscar un índice');
  return { ...text(label, options), control: (props) => <SeriesPicker {...props} placeholder={placeholder} /> };
}

function SeriesPicker(props: ControlProps<string> & { placeholder: string }): ReactNode {
  return <Picker {...props} all={useList('Series', {}).data} />;
}
