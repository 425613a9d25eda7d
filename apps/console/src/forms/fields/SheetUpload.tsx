import type { DateOrder, DecimalMark, SheetKind } from '#schema';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ask, type Data, Refusal, storeFile } from '../../api/client';
import { optionThatSettles } from '../../text/file-options';
import { t } from '../../text/language';
import { dateOrders, decimalMarks, entriesOf } from '../../text/labels';
import { FileDrop } from '../../ui/files';
import { Failure, Notes } from '../../ui/states';

export type Sheet = Data<'ContractSheet'>['contractSheet'];

interface Props {
  label: string;
  /** Recognised from the headings if left out. */
  kind?: SheetKind;
  /** Pours the sheet into the form. It may throw a refusal. */
  onRead(sheet: Sheet): void;
}

type Attempt = { file: File; decimal?: DecimalMark; dateOrder?: DateOrder };

/** Has the server read a spreadsheet, which records nothing. Where the file is ambiguous, the user settles it. */
export function SheetUpload({ label, kind, onRead }: Props): ReactNode {
  const { mutate, data, error, isPending, variables } = useMutation({
    mutationFn: async ({ file, ...options }: Attempt) =>
      (await ask('ContractSheet', { ...(await storeFile(file)), kind, ...options })).contractSheet,
    onSuccess: (sheet) => onRead(sheet),
  });
  const remarks = error instanceof Refusal ? [error.details] : (data?.warnings ?? []);
  const doubts = remarks.map(({ code }) => optionThatSettles(code));
  const answers = [
    ...(doubts.includes('decimal') ? entriesOf(decimalMarks()).map(([decimal, name]) => ({ name, decimal })) : []),
    ...(doubts.includes('dateOrder') ? entriesOf(dateOrders()).map(([dateOrder, name]) => ({ name, dateOrder })) : []),
  ];
  return (
    <>
      <FileDrop label={label} busy={isPending} onFiles={([file]) => file && mutate({ file })} />
      <div className="after-tools">
        {error && <Failure error={error} />}
        {data && <Notes notes={data.warnings} />}
        {answers.map(({ name, ...answer }) => (
          <button key={name} type="button" onClick={() => variables && mutate({ ...variables, ...answer })}>
            {name}
          </button>
        ))}
      </div>
    </>
  );
}

export function notInSheet(english: string, spanish: string): Refusal {
  return new Refusal(t(english, spanish), { code: 'INVALID_INPUT' });
}
