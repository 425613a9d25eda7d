import { type Draft, draftOf, type Field, type FieldOptions, type Fields, isBlank, readFields } from '../field';
import { FieldGrid, ShownFields } from '../FieldViews';

/** Fields that make one input between them. */
export function group(
  label: string,
  fields: Fields,
  { moreLabel, ...options }: FieldOptions & { moreLabel?: string } = {},
): Field<Draft> {
  return {
    label,
    layout: 'set',
    ...options,
    stateOf: (value) => draftOf(fields, value),
    read: (state, at) => (isBlank(state) && !options.required ? undefined : readFields(fields, state, at)),
    show: (value) => <ShownFields fields={fields} value={value} />,
    control: ({ state, onChange, path }) => (
      <FieldGrid fields={fields} draft={state} onChange={onChange} path={path} moreLabel={moreLabel} />
    ),
  };
}
