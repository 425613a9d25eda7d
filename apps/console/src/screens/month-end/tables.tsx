import type { ReactNode } from 'react';
import type { Field, Fields } from '../../forms/field';
import { flag } from '../../forms/fields/choices';
import { day, decimal, money, month, percent, text } from '../../forms/fields/typed';
import { entryTable } from '../../forms/tables/entry-table';
import { readDay, readMonth } from '../../text/dates';
import { t } from '../../text/language';

const required = { required: true };
const SHEET = {
  contract: { heading: /^(contrato|obra)\b/, holds: 'code' },
  on: { heading: /^fecha/ },
  month: { heading: /^(mes|periodo)\b/, holds: 'month' },
  amount: { heading: /importe|monto/, holds: 'pesos' },
  request: { heading: /solicitud|redeterminacion/, holds: 'code' },
  reference: { heading: /orden|^op\b|referencia|poliza|remito/, holds: 'code' },
  item: { heading: /^item/, holds: 'code' },
  quantity: { heading: /^cant/ },
  share: { heading: /porcentaje|avance/ },
} as const;

interface Options {
  contract: Field;
  today: string;
  mayApprove: boolean;
  /** Buttons that fill a table from the ledger. */
  fill: Record<'guarantees' | 'payments', ReactNode>;
}

export function monthTables({ contract, today, mayApprove, fill }: Options): Fields {
  const on = day(t('Date', 'Fecha'), { width: 7.5, placeholder: t('as above', 'la de arriba') });
  const reason = text(
    t('Why it is recorded though it breaks a rule', 'Motivo para registrarlo aunque infrinja una regla'),
    { more: true },
  );
  const request = text(t('Request', 'Solicitud'), { required: true, width: 7 });
  const item = text(t('Item', 'Ítem'), required);
  const quantity = decimal(t('Quantity', 'Cantidad'));
  const table = (label: string, fields: Fields, more: Partial<Parameters<typeof entryTable>[2]> = {}): Field =>
    entryTable(label, { contract, ...fields, on, reason }, { ...more, sheet: { ...SHEET, ...more.sheet } });
  return {
    on: day(t('Date of the entries', 'Fecha de los asientos'), { required: true, initial: today }),
    certificates: table(
      t('Certificates', 'Certificados'),
      {
        month: month(t('Month', 'Mes'), { required: true, width: 6.5 }),
        number: text(t('Number', 'Número'), { width: 5.5 }),
        share: percent(t('Progress', 'Avance'), { width: 7 }),
        amount: money(t('Or base amount', 'O importe básico'), { width: 11 }),
        quantities: entryTable(
          t('Or by item', 'O por ítem'),
          { item, quantity, share: percent(t('Share', 'Porcentaje')), amount: money(t('Amount', 'Importe')) },
          { sheet: SHEET, oneOf: ['quantity', 'share', 'amount'], width: 6 },
        ),
        cumulative: flag(t('To date', 'Acumulado'), { width: 5.5 }),
      },
      {
        oneOf: ['share', 'amount'],
        // A column of figures to date must be placed by hand, and its rows marked.
        sheet: {
          number: { heading: /^(n|no|nro|numero)\b/, holds: 'code' },
          share: { heading: /^(?!.*acum).*(porcentaje|avance)/ },
          amount: { heading: /^(?!.*(acum|neto|actualiz|redeterm)).*(importe|monto)/, holds: 'pesos' },
        },
      },
    ),
    deliveries: table(
      t('Delivery notes', 'Remitos'),
      {
        reference: text(t('Delivery note', 'Remito')),
        quantities: entryTable(
          t('Items', 'Ítems'),
          { item, quantity: { ...quantity, ...required } },
          { sheet: SHEET, ...required },
        ),
      },
      { more: true },
    ),
    requests: table(t('Requests', 'Solicitudes'), {
      request,
      month: month(t('Trigger month', 'Mes de la variación'), { required: true, width: 8 }),
      claimed: money(t('Amount claimed', 'Monto reclamado'), { width: 11 }),
      delayExcused: flag(t('Any delay is not the contractor’s fault', 'El atraso no es imputable al contratista'), {
        more: true,
      }),
      byAuthority: flag(t('The authority starts it', 'Se inicia de oficio'), { more: true }),
    }),
    waivers: table(t('Waivers', 'Renuncias'), { request }, { more: true }),
    approvals:
      mayApprove &&
      table(
        t('Approvals', 'Aprobaciones'),
        {
          request,
          act: text(t('Act', 'Acto'), { width: 14 }),
          waived: flag(t('Waiver signed that day', 'Firma la renuncia ese día'), { width: 7 }),
        },
        { sheet: { act: { heading: /acto|resolucion|disposicion/, holds: 'code' } } },
      ),
    guarantees: table(
      t('Performance guarantees', 'Garantías de cumplimiento'),
      {
        amount: money(t('Whole amount posted', 'Total constituido'), { required: true, width: 12 }),
        reference: text(t('Policy', 'Póliza'), { width: 12 }),
      },
      { summary: () => fill.guarantees },
    ),
    payments: table(
      t('Payments', 'Pagos'),
      {
        certificate: certificateName(),
        amount: money(t('Amount paid', 'Importe pagado'), { required: true, width: 12 }),
        reference: text(t('Payment order', 'Orden de pago'), { width: 12 }),
      },
      { sheet: { certificate: { heading: /certificado/, holds: 'code' } }, summary: () => fill.payments },
    ),
  };
}

/** Its month or its period's first day, as people write them; anything else is its number. */
function certificateName(): Field<string> {
  const field = text(t('Certificate', 'Certificado'), {
    required: true,
    width: 8,
    placeholder: t('mm/yyyy or no.', 'mm/aaaa o n.º'),
  });
  return {
    ...field,
    read(state, at) {
      const typed = state.trim();
      return /^(\d\d?\/){1,2}\d{4}$/.test(typed)
        ? (readDay(typed) ?? readMonth(typed) ?? typed)
        : field.read(state, at);
    },
  };
}
