import type { AwardExemption, PurchaseNeed } from '#schema';
import { t } from '../../../text/language';
import type { LedgerForms } from '../../entry-form';
import { choice, yesOrNo } from '../../fields/choices';
import { listedValue } from '../../fields/listed-value';
import { group } from '../../fields/group';
import { listOf } from '../../fields/rows';
import { series } from '../../fields/series';
import { day, decimal, integer, money, percent, text } from '../../fields/typed';
import { FiguresOutcome } from '../../outcomes';
import { AwardOutcome } from './AwardOutcome';
import { valueInputs, valueReadings } from './inputs';
import { needed, quotes } from './prices';

const long = { required: true, wide: true };
const EXEMPTIONS: AwardExemption[] = ['E', 'H', 'K', 'L', 'O', 'S'];

/** What both the check of an award and its record ask for. */
export const checkFields = () => ({
  referenceValue: listedValue(t('Reference value', 'Valor de referencia'), long),
  unitPrice: money(t('Unit price, with VAT', 'Precio unitario con IVA')),
  quantity: decimal(t('Quantity', 'Cantidad')),
  exemption: choice(
    t('Exemption (Decreto 59/19, art. 18.2)', 'Exención (Decreto 59/19, art. 18.2)'),
    EXEMPTIONS.map((letter): [string, string] => [letter, `${t('Clause', 'Apartado')} ${letter.toLowerCase()}`]),
    { more: true },
  ),
  index: group(
    t('Move the limits by an index', 'Actualizar los límites con un índice'),
    { series: series(t('Index', 'Índice'), needed), lagMonths: integer(t('Months of lag', 'Meses de rezago')) },
    { more: true },
  ),
});

const award = () => ({
  referenceValue: listedValue(t('Reference value', 'Valor de referencia'), long),
  award: text(t('Purchase order', 'Orden de compra'), needed),
});

const listing = () => ({
  id: text(t('Code', 'Código'), needed),
  unit: text(t('Unit', 'Unidad'), needed),
  category: text(t('Heading', 'Rubro')),
  description: text(t('Description', 'Descripción'), long),
});

const needs = (): Record<PurchaseNeed, string> => ({
  ESSENTIAL: t('Prime necessity', 'Primera necesidad'),
  EMERGENCY: t('Emergency', 'Emergencia'),
  URGENT: t('Urgency', 'Urgencia'),
  SCARCE: t('Scarcity', 'Escasez'),
});

export const referenceValueForms = (): LedgerForms<
  | 'setReferenceValue'
  | 'requestReferenceValue'
  | 'surveyPrices'
  | 'setReferenceTerms'
  | 'recordAward'
  | 'notifyAward'
  | 'justifyAward'
  | 'reportAward'
> => ({
  setReferenceValue: {
    action: t('Set a value', 'Fijar un valor'),
    name: t('Reference value', 'Valor de referencia'),
    on: t('Date of the value', 'Fecha del valor'),
    fields: () => ({ ...listing(), inputs: valueInputs() }),
    outcome: (outcome) => (
      <FiguresOutcome
        outcome={outcome}
        names={{ low: t('From', 'Desde'), high: t('To', 'Hasta'), value: t('Reference value', 'Valor de referencia') }}
      />
    ),
  },
  requestReferenceValue: {
    action: t('Request an unlisted value', 'Pedir un valor no listado'),
    name: t('Request for a value', 'Pedido de valor'),
    on: t('Date of the request', 'Fecha del pedido'),
    fields: () => ({
      ...listing(),
      specification: text(t('Technical specification', 'Especificación técnica'), long),
      authority: text(t('Jurisdiction', 'Jurisdicción'), needed),
      communication: text(t('Official communication', 'Comunicación oficial')),
    }),
  },
  surveyPrices: {
    action: t('Enter a price survey', 'Cargar un relevamiento'),
    name: t('Price survey', 'Relevamiento de precios'),
    on: t('Date of the survey', 'Fecha del relevamiento'),
    fields: () => ({
      id: text(t('Code', 'Código'), needed),
      description: text(t('What was surveyed', 'Qué se relevó'), { wide: true }),
      quotes: quotes(needed),
    }),
  },
  setReferenceTerms: {
    action: t('Set the rate or the band', 'Fijar la tasa o la banda'),
    name: t('Rate and band', 'Tasa y banda'),
    on: t('In force from', 'Rige desde'),
    fields: () => ({
      bankRate: percent(t('Bank’s rate (TEA)', 'TEA del Banco Provincia')),
      band: percent(t('Band of reasonable prices', 'Banda de razonabilidad')),
      source: text(t('Act or publication', 'Acto o publicación')),
      settings: valueReadings(),
    }),
  },
  recordAward: {
    action: t('Record an award', 'Registrar una adjudicación'),
    name: t('Award', 'Adjudicación'),
    on: t('Date of the award', 'Fecha de la adjudicación'),
    fields: () => ({
      ...award(),
      ...checkFields(),
      supplier: text(t('Supplier', 'Proveedor')),
      authority: text(t('Jurisdiction', 'Jurisdicción')),
      evaluatedOn: day(t('Date of evaluation', 'Fecha de evaluación')),
      contract: text(t('Contract, which then gives the price', 'Contrato, del que sale el precio'), { more: true }),
      item: text(t('Its item', 'Su ítem'), { more: true }),
      calledOn: day(t('Date of the call', 'Fecha del llamado'), { more: true }),
      description: text(t('Description', 'Descripción'), { more: true }),
      unit: text(t('Unit', 'Unidad'), { more: true }),
      localHolidays: listOf(t('Local holidays', 'Feriados locales'), day(t('Day', 'Día')), { more: true }),
    }),
    outcome: (outcome) => <AwardOutcome outcome={outcome} />,
  },
  notifyAward: {
    action: t('Record the order’s notification', 'Registrar la notificación de la orden'),
    name: t('Notification of the order', 'Notificación de la orden'),
    on: t('Date of notice', 'Fecha de la notificación'),
    fields: award,
  },
  justifyAward: {
    action: t('Justify an award', 'Justificar una adjudicación'),
    name: t('Justification', 'Justificación'),
    on: t('Date', 'Fecha'),
    fields: () => ({
      ...award(),
      need: choice(t('Why it could not wait', 'Por qué no podía esperar'), needs(), needed),
      marketConditions: text(t('Exceptional market conditions', 'Condiciones excepcionales del mercado'), long),
      calculation: text(t('Calculations that back the price', 'Cálculos que respaldan el precio'), long),
      officials: listOf(
        t('Officials who answer for it', 'Funcionarios responsables'),
        text(t('Official', 'Funcionario')),
        needed,
      ),
      opinion: group(
        t('The agency’s intervention', 'Intervención del Organismo'),
        {
          requestedOn: day(t('Asked for on', 'Pedida el'), needed),
          reasonable: yesOrNo(t('Found reasonable', 'Lo consideró razonable')),
          act: text(t('Act', 'Acto')),
        },
        { more: true },
      ),
    }),
  },
  reportAward: {
    action: t('Report an award', 'Informar una adjudicación'),
    name: t('Report of an award', 'Informe de la adjudicación'),
    on: t('Date of the report', 'Fecha del informe'),
    fields: () => ({
      ...award(),
      communication: text(t('Official communication', 'Comunicación oficial'), needed),
      resolution: text(t('Resolution', 'Resolución'), needed),
      selectedOffer: money(t('Offer selected', 'Oferta seleccionada'), needed),
      awardedAmount: money(t('Amount awarded', 'Monto adjudicado'), needed),
      grounds: text(t('Grounds for departing from the value', 'Fundamentos del apartamiento'), long),
    }),
  },
});
