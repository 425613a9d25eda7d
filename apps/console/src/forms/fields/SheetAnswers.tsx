import type { ReactNode } from 'react';
import type { Data, Variables } from '../../api/client';
import { addMonths, month, monthsFrom } from '../../text/dates';
import { optionThatSettles } from '../../text/file-options';
import { dateOrders, decimalMarks, entriesOf } from '../../text/labels';
import { t } from '../../text/language';
import { pesos } from '../../text/numbers';

export type Sheet = Data<'ContractSheet'>['contractSheet'];
export type SheetQuestion = Variables<'ContractSheet'>;

interface Props {
  sheet: Sheet;
  question: SheetQuestion;
  remembered?: boolean;
  /** Has the sheet read again. */
  answer(change: Partial<SheetQuestion>): void;
}

/** What a user may say of a sheet, besides its columns. Each control shows only where it would change something. */
export function SheetAnswers({ sheet, question, remembered, answer }: Props): ReactNode {
  const doubts = (sheet.refusal ? [sheet.refusal] : sheet.warnings).map(({ code }) => optionThatSettles(code));
  const buttons: ({ name: string } & Omit<Partial<SheetQuestion>, 'name'>)[] = [
    ...(doubts.includes('decimal') ? entriesOf(decimalMarks()).map(([decimal, name]) => ({ name, decimal })) : []),
    ...(doubts.includes('dateOrder') ? entriesOf(dateOrders()).map(([dateOrder, name]) => ({ name, dateOrder })) : []),
    ...(sheet.refusal?.code === 'TOTAL_UNSETTLED'
      ? [{ name: t('Accept the lines as read', 'Aceptar los renglones como se leyeron'), acceptTotals: true }]
      : []),
  ];
  const numbered = sheet.numberedPlan.length > 0 || sheet.certificates.some(({ monthNumber }) => monthNumber);
  return (
    <div className="sheet-answers">
      {sheet.found.length > 1 && <WhichTable {...{ sheet, question, answer }} />}
      {question.kind === 'BUDGET' && <WhichSheets {...{ sheet, question, answer }} />}
      {sheet.foot && <WhichTotal foot={sheet.foot} answer={answer} />}
      {numbered && <FirstMonth {...{ sheet, question, answer }} />}
      {buttons.map(({ name, ...change }) => (
        <button key={name} type="button" onClick={() => answer(change)}>
          {name}
        </button>
      ))}
      {remembered && (
        <span>
          {t(
            'The columns are those chosen before for these headings.',
            'Se usaron las columnas elegidas antes para estos encabezados.',
          )}
        </span>
      )}
      {[question.columns ?? []].flat().length > 0 && (
        <button type="button" onClick={() => answer({ columns: [], acceptTotals: undefined })}>
          {t('Forget the columns chosen', 'Olvidar las columnas elegidas')}
        </button>
      )}
    </div>
  );
}

function WhichTable({ sheet: { found }, question, answer }: Props): ReactNode {
  const chosen = found.findIndex(
    (one) => one.table === question.table && (one.sheet ?? null) === (question.sheet ?? null),
  );
  const choose = (at: number): void =>
    answer({ sheet: found[at]?.sheet, table: found[at]?.table, columns: undefined, acceptTotals: undefined });
  return (
    <label>
      {t('Read', 'Leer')}
      <select value={chosen} onChange={({ target }) => choose(Number(target.value))}>
        <option value={-1}>{t('What the headings show', 'Lo que indiquen los encabezados')}</option>
        {found.map(({ sheet, table }, at) => (
          <option key={at} value={at}>
            {[
              sheet,
              found.some((one) => one.sheet === sheet && one.table > 1) && t(`table ${table}`, `cuadro ${table}`),
            ]
              .filter(Boolean)
              .join(', ')}
          </option>
        ))}
      </select>
    </label>
  );
}

/** Where several sheets are budgets, the user says which of them are the sections of one. */
function WhichSheets({ sheet: { found, refusal }, question, answer }: Props): ReactNode {
  const names = [...new Set(found.flatMap(({ sheet }) => sheet ?? []))];
  const chosen = question.table ? [] : (question.sheet?.split('+') ?? []);
  if (names.length < 2 || (chosen.length === 0 && refusal?.code !== 'AMBIGUOUS_TABLE')) return null;
  const toggle = (name: string): void => {
    const sheet = names.filter((one) => chosen.includes(one) !== (one === name)).join('+');
    answer({ sheet: sheet || undefined, table: undefined, acceptTotals: undefined });
  };
  return (
    <>
      <span>{t('Sheets that make up the budget:', 'Hojas que forman el presupuesto:')}</span>
      {names.map((name) => (
        <label key={name}>
          <input type="checkbox" checked={chosen.includes(name)} onChange={() => toggle(name)} />
          {name}
        </label>
      ))}
    </>
  );
}

function WhichTotal({ foot, answer }: Pick<Props, 'answer'> & { foot: NonNullable<Sheet['foot']> }): ReactNode {
  const names = foot.markups.map(({ name }) => name).join(', ');
  return (
    <label>
      {t('Prices', 'Precios')}
      <select
        value={String(foot.included)}
        onChange={({ target }) => answer({ withoutMarkups: target.value === 'false' })}
      >
        <option value="true">{`${pesos(foot.after)}, ${t('with', 'con')} ${names}`}</option>
        <option value="false">{`${pesos(foot.before)}, ${t('without', 'sin')} ${names}`}</option>
      </select>
    </label>
  );
}

function FirstMonth({ question: { firstMonth }, answer }: Props): ReactNode {
  const around = firstMonth ?? new Date().toISOString().slice(0, 7);
  return (
    <label>
      {t('Month 1 is', 'El mes 1 es')}
      <select value={firstMonth ?? ''} onChange={({ target }) => answer({ firstMonth: target.value })}>
        {!firstMonth && <option value="" />}
        {monthsFrom(addMonths(around, -60), addMonths(around, 12)).map((one) => (
          <option key={one} value={one}>
            {month(one)}
          </option>
        ))}
      </select>
    </label>
  );
}
