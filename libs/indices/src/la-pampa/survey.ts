import {
  addDays,
  breach,
  type Calendar,
  CALENDAR_STREAM,
  calendarOf,
  type Day,
  type EntryKind,
  firstRepeat,
  inEffect,
  invalid,
  pesos,
  type Recorded,
  Refusal,
  remark,
  weekdayOf,
  words,
} from '@redet/core';
import {
  averagePrice,
  FIRST_HOUR,
  Fuel,
  FUEL_INDICES,
  type FuelBaseSet,
  fuelIndex,
  type FuelPrice,
  SetFuelBase,
  Station,
  SurveyFigures,
  SurveyFuelPrices,
} from './fuel';
import { resolution } from './resolution';
import { LA_PAMPA, LA_PAMPA_BASE_MONTH, LA_PAMPA_STREAM, type LaPampaEvent } from './stream';

const WEDNESDAY = 3;

const inSpanish = (fuel: Fuel): string => FUEL_INDICES[fuel].spanish;

export const setFuelBase: EntryKind<SetFuelBase> = {
  name: 'setFuelBase',
  event: 'FuelBaseSet',
  entry: SetFuelBase,
  role: 'clerk',
  stream: () => LA_PAMPA_STREAM,
  decide({ prices }, history) {
    const already = fuelsIn(prices).find((fuel) => baseOf(fuel, history));
    if (already) {
      throw new Refusal(
        'ALREADY_RECORDED',
        words(
          `${already} already has base prices. Void them to record others.`,
          `Ya hay precios base de ${inSpanish(already)}. Anúlelos para registrar otros.`,
        ),
        { field: 'prices' },
      );
    }
    return {};
  },
  checkVoiding({ revision }, history) {
    const user = (inEffect(history) as LaPampaEvent[]).find(
      (event) =>
        event.type === 'FuelPricesSurveyed' && event.data.figures.indices.some((one) => one.baseRevision === revision),
    );
    if (!user) return;
    throw new Refusal(
      'ENTRY_IN_USE',
      words(
        `The survey of ${user.on} (revision ${user.revision}) rests on these prices. Void it first.`,
        `El relevamiento del ${user.on} (asiento ${user.revision}) se apoya en estos precios. Anúlelo primero.`,
      ),
      { field: 'revision' },
    );
  },
};

export const surveyFuelPrices: EntryKind<SurveyFuelPrices, SurveyFigures> = {
  name: 'surveyFuelPrices',
  event: 'FuelPricesSurveyed',
  entry: SurveyFuelPrices,
  figures: SurveyFigures,
  role: 'clerk',
  stream: () => LA_PAMPA_STREAM,
  reads: () => [CALENDAR_STREAM],
  decide(survey, history, streams) {
    const { on, prices } = survey;
    const fuels = fuelsIn(prices);
    const sameDay = (event: LaPampaEvent): boolean =>
      event.type === 'FuelPricesSurveyed' &&
      event.on === on &&
      event.data.entry.prices.some(({ fuel }) => fuels.includes(fuel));
    if ((inEffect(history) as LaPampaEvent[]).some(sameDay)) {
      throw new Refusal(
        'ALREADY_RECORDED',
        words(
          `There is already a survey of ${on}. Void it to record another.`,
          `Ya hay un relevamiento del ${on}. Anúlelo para registrar otro.`,
        ),
        { field: 'on' },
      );
    }
    const indices = fuels.map((fuel) => {
      const base = baseOf(fuel, history);
      if (!base) {
        throw new Refusal(
          'INDEX_MISSING',
          words(
            `${fuel} has no September 2018 prices. Record them with setFuelBase.`,
            `Faltan los precios de ${inSpanish(fuel)} de septiembre de 2018. Regístrelos primero.`,
          ),
          { field: 'prices', article: resolution('I', 8) },
        );
      }
      const average = averagePrice(fuel, prices, on);
      const index = fuelIndex(fuel, average, averagePrice(fuel, base.data.entry.prices, LA_PAMPA_BASE_MONTH));
      return { fuel, average: pesos(average.value), value: index.value.toFixed(2), baseRevision: base.revision };
    });
    const left = (Object.keys(Fuel.values) as Fuel[]).filter((fuel) => !fuels.includes(fuel));
    const partial = words(
      `Not surveyed, so their last indices stay in force: ${left.join(', ')}.`,
      `No se relevaron, y siguen vigentes sus últimos índices: ${left.map(inSpanish).join(', ')}.`,
    );
    return {
      figures: { indices },
      obstacles: breachesOf(survey, calendarOf(streams).in(LA_PAMPA)),
      warnings: left.length > 0 ? [remark('FUEL_NOT_SURVEYED', partial, resolution('I', 1))] : [],
    };
  },
};

/** The survey day of the week that `day` is in: its Wednesday, or the province's next business day (Anexo I art. 4). */
export function surveyDayFor(day: Day, calendar: Calendar): Day {
  return calendar.businessDayFrom(wednesdayOf(day)).day;
}

/** A survey's week runs from its Wednesday. */
export function wednesdayOf(day: Day): Day {
  return addDays(day, -((weekdayOf(day) - WEDNESDAY + 7) % 7));
}

function breachesOf({ on, time, documents = [], evidence }: SurveyFuelPrices, calendar: Calendar): Refusal[] {
  const breaches: Refusal[] = [];
  const due = surveyDayFor(on, calendar);
  if (on !== due) {
    const why = words(
      `Fuel is surveyed on Wednesday or the province's next business day: ${due}, not ${on}. If a provincial holiday moved it, add that day to the calendar.`,
      `El relevamiento se hace el miércoles o el siguiente día hábil provincial: el ${due}, no el ${on}. Si lo movió un feriado provincial, agréguelo al calendario.`,
    );
    breaches.push(breach('SURVEY_OUT_OF_TIME', why, resolution('I', 4), 'on'));
  }
  if (time < FIRST_HOUR) {
    const why = words(
      `Fuel is surveyed from ${FIRST_HOUR}, not at ${time}.`,
      `El relevamiento se hace desde las ${FIRST_HOUR}, no a las ${time}.`,
    );
    breaches.push(breach('SURVEY_OUT_OF_TIME', why, resolution('I', 4), 'time'));
  }
  if (documents.length === 0 && evidence === undefined) {
    const why = words(
      'A survey keeps its evidence. Attach it in `documents`, or say in `evidence` where it is kept.',
      'El relevamiento debe conservar su respaldo. Adjúntelo o indique dónde se guarda.',
    );
    breaches.push(breach('EVIDENCE_MISSING', why, resolution('I', 7), 'evidence'));
  }
  return breaches;
}

/** The fuels that have prices. Each must have one from every station. */
function fuelsIn(prices: readonly FuelPrice[]): Fuel[] {
  const repeat = firstRepeat(prices.map(({ fuel, station }) => `${fuel}, ${station}`));
  if (repeat)
    throw invalid(
      `prices[${repeat.index}]`,
      words(`${repeat.value} is listed twice.`, `${repeat.value} figura dos veces.`),
    );
  const fuels = [...new Set(prices.map(({ fuel }) => fuel))];
  for (const fuel of fuels) {
    const missing = Object.keys(Station.values).find(
      (station) => !prices.some((one) => one.fuel === fuel && one.station === station),
    );
    if (missing) {
      throw new Refusal(
        'STATION_MISSING',
        words(
          `${fuel} has no price at ${missing}. All three stations count.`,
          `Falta el precio de ${inSpanish(fuel)} en ${missing}. Cuentan las tres estaciones.`,
        ),
        { field: 'prices', article: resolution('I', 5) },
      );
    }
  }
  return fuels;
}

function baseOf(fuel: Fuel, history: readonly Recorded[]): FuelBaseSet | undefined {
  return (inEffect(history) as LaPampaEvent[]).find(
    (event): event is FuelBaseSet =>
      event.type === 'FuelBaseSet' && event.data.entry.prices.some((one) => one.fuel === fuel),
  );
}
