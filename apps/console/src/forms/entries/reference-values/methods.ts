// The inputs of each method of Buenos Aires province's regulation.
import type { SecurityCostsInput, ValueInputsInput } from '#schema';
import { t } from '../../../text/language';
import type { FieldsOf } from '../../field';
import { choice } from '../../fields/choices';
import { group } from '../../fields/group';
import { listOf, rows } from '../../fields/rows';
import { decimal, factor, integer, money, percent, text } from '../../fields/typed';
import { needed, priceBasis, regulatedPrice } from './prices';
import { categories, hourly, monthly, staffing, wage } from './staff';

export type Method = Exclude<keyof ValueInputsInput, 'bankRate' | 'quantity' | 'settings'>;

const charges = () => ({
  vatRate: percent(t('VAT', 'IVA'), needed),
  bankTaxRate: percent(t('Tax on debits and credits', 'Imp. a los débitos y créditos'), needed),
  offerDays: integer(t('Days the offer stands', 'Días de mantenimiento de oferta'), needed),
  paymentDays: integer(t('Days to pay', 'Días para el pago'), needed),
  deliveryDays: integer(t('Days to deliver', 'Días para la entrega'), { more: true }),
  acceptanceDays: integer(t('Days to final acceptance', 'Días hasta la recepción definitiva'), { more: true }),
});

const provincialTaxes = (required: boolean) => ({
  grossReceiptsRate: percent(t('Gross receipts tax', 'Ingresos Brutos'), { required }),
  stampDutyRate: percent(t('Stamp duty', 'Impuesto de Sellos'), { required }),
});

const serviceCharges = () => ({
  ...charges(),
  ...provincialTaxes(true),
  safetyLevyRate: percent(t('Safety and hygiene levy', 'Tasa de Seguridad e Higiene')),
});

const price = () => priceBasis(t('Price', 'Precio'));
const discount = () => percent(t('Volume discount', 'Descuento por volumen'));
const overheads = () => percent(t('Overheads', 'Gastos operativos'), needed);
const profit = () => percent(t('Profit', 'Beneficio'), needed);
const supplies = () => money(t('Supplies', 'Insumos'));
const monthlyHours = () => decimal(t('Hours in a month', 'Horas por mes'), needed);
const kilometres = (required: boolean) => decimal(t('Kilometres', 'Kilómetros'), { required });
const passengers = (required: boolean) => integer(t('Passengers', 'Pasajeros'), { required });

const securityCosts = (): FieldsOf<SecurityCostsInput> => ({
  uniforms: money(t('Uniforms', 'Uniformes'), needed),
  communications: money(t('Communications', 'Comunicaciones'), needed),
  training: money(t('Training', 'Capacitación'), needed),
  licensing: money(t('Licensing', 'Habilitación'), needed),
  insurance: money(t('Insurance', 'Seguros'), needed),
  supervision: money(t('Supervision', 'Supervisión'), needed),
  administrativeStaff: money(t('Administrative staff', 'Personal administrativo'), needed),
  overheads: money(t('General administration', 'Administración general'), needed),
  weapons: money(t('Weapons', 'Armamento')),
  firearmPermits: money(t('Firearm permits', 'CLU y portación')),
});

export const METHOD_FIELDS: { [Name in Method]: () => FieldsOf<NonNullable<ValueInputsInput[Name]>> } = {
  goods: () => ({
    price: price(),
    discountRate: discount(),
    freight: money(t('Freight per unit', 'Flete por unidad')),
    ...charges(),
  }),
  pharmaceutical: () => ({ price: price(), ...charges() }),
  vehicle: () => ({
    price: price(),
    registration: money(t('Registration', 'Patentamiento'), needed),
    transfer: money(t('Transfer', 'Traslado'), needed),
    ...charges(),
  }),
  service: () => ({
    categories: rows(
      t('Categories of staff', 'Categorías del personal'),
      {
        name: text(t('Category', 'Categoría'), needed),
        agreement: group(t('Collective agreement', 'Convenio colectivo'), wage(hourly())),
        professionalFee: money(t('Regulated fee per hour', 'Honorario regulado por hora')),
        associationScale: listOf(
          t('Association’s scale', 'Escala del colegio'),
          money(t('Fee per hour', 'Honorario por hora')),
        ),
      },
      {
        required: true,
        hint: t('The first of the three that is given counts.', 'Cuenta el primero de los tres que se indique.'),
      },
    ),
    staffing: staffing(),
    discountRate: discount(),
    overheadRate: overheads(),
    supplies: supplies(),
    ...serviceCharges(),
  }),
  regulatedService: regulatedPrice,
  cleaning: () => ({
    categories: categories(hourly()),
    staffing: staffing(),
    discountRate: discount(),
    overheadRate: overheads(),
    supplies: supplies(),
    profitRate: profit(),
    ...serviceCharges(),
  }),
  freightByKilometre: () => ({
    kilometres: kilometres(true),
    catacTariff: money(t('CATAC tariff, 1 t over 1,000 km', 'Tarifa CATAC, 1 t a 1.000 km')),
    ...charges(),
    ...provincialTaxes(false),
    kilograms: decimal(t('Kilograms', 'Kilogramos'), { more: true }),
    price: priceBasis(t('Price per kg and km, in place of the tariff', 'Precio por kg y km, en vez de la tarifa'), {
      more: true,
    }),
  }),
  freightByDay: () => ({
    wage: group(t('Wage under agreement 40/89', 'Salario del convenio 40/89'), wage(monthly()), needed),
    workingDays: decimal(t('Working days in a month', 'Días laborables por mes'), needed),
    cedolIncidence: percent(t('CEDOL incidence', 'Incidencia CEDOL'), needed),
    profitRate: profit(),
    ...charges(),
    ...provincialTaxes(false),
    grossReceiptsRate: provincialTaxes(true).grossReceiptsRate,
  }),
  passengersByKilometre: () => ({
    minimumTariff: decimal(t('Minimum tariff', 'Base tarifaria mínima'), needed),
    maximumTariff: decimal(t('Maximum tariff', 'Base tarifaria máxima'), needed),
    category: text(t('Category of service', 'Categoría del servicio')),
    categoryFactor: factor(t('Factor of the category', 'Factor de la categoría'), needed),
    kilometres: kilometres(false),
    passengers: passengers(false),
    ...charges(),
  }),
  charter: () => ({
    price: priceBasis(t('Price per passenger and kilometre', 'Precio por pasajero y kilómetro')),
    kilometres: kilometres(true),
    passengers: passengers(true),
    ...charges(),
    ...provincialTaxes(false),
  }),
  security: () => ({
    categories: categories(monthly()),
    monthlyCosts: group(
      t('Other monthly costs of one guard', 'Otros costos mensuales por vigilador'),
      securityCosts(),
      needed,
    ),
    staffing: staffing(),
    monthlyHours: monthlyHours(),
    profitRate: profit(),
    ...serviceCharges(),
  }),
  catering: () => ({
    categories: categories(monthly()),
    staffing: staffing({}),
    defaultStaff: group(t('Staff, if the tender names none', 'Dotación, si el pliego no la indica'), {
      category: text(t('Category', 'Categoría'), needed),
      hoursPerDay: decimal(t('Hours a day', 'Horas por día'), needed),
      days: integer(t('Days of service', 'Días de servicio'), needed),
      dailyRations: integer(t('Rations a day', 'Raciones por día')),
    }),
    foods: rows(
      t('Foods', 'Alimentos'),
      {
        name: text(t('Food', 'Alimento'), needed),
        price: priceBasis(t('Price per kg or litre', 'Precio por kg o litro')),
      },
      needed,
    ),
    menus: rows(
      t('Menus', 'Menús'),
      {
        name: text(t('Menu', 'Menú'), needed),
        meal: choice(
          t('Meal', 'Comida'),
          {
            BREAKFAST_OR_TEA: t('Breakfast or tea', 'Desayuno o merienda'),
            LUNCH_OR_DINNER: t('Lunch or dinner', 'Almuerzo o cena'),
          },
          needed,
        ),
        rations: integer(t('Rations', 'Raciones'), needed),
        ingredients: rows(
          t('Ingredients', 'Ingredientes'),
          { food: text(t('Food', 'Alimento'), needed), grams: decimal(t('Grams', 'Gramos'), needed) },
          needed,
        ),
      },
      needed,
    ),
    monthlyHours: monthlyHours(),
    overheadRate: overheads(),
    profitRate: profit(),
    ...serviceCharges(),
  }),
  published: () => ({
    value: money(t('Value', 'Valor'), needed),
    source: text(t('Where it was published', 'Dónde se publicó'), needed),
  }),
};
