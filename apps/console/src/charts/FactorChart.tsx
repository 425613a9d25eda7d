import type { MonthPreviewFragment } from '#schema';
import type { ReactNode } from 'react';
import type { Statement } from '../api/hooks';
import { t } from '../text/language';
import { factor, number, percent, variation } from '../text/numbers';
import { Empty, Remark } from '../ui/states';
import { Chart, type Line } from './Chart';
import { thresholdFactor } from './threshold';

interface Props {
  statement: Statement;
  previews: MonthPreviewFragment[];
}

/** The months up to the last one that has its indices or an approval. */
function monthsOf({ statement, previews }: Props) {
  const months = previews.map((preview) => ({
    ...preview,
    approval: statement.redeterminations.find(({ month }) => month === preview.month),
  }));
  return months.slice(0, months.findLastIndex((one) => one.factor ?? one.approval) + 1);
}

function NoIndices({ previews }: Props): ReactNode {
  const missing = previews[0]?.obstacles.find(({ code }) => code === 'INDEX_MISSING');
  return (
    <Empty title={t('No month has its indices yet.', 'Todavía ningún mes tiene sus índices.')}>
      {missing ? (
        <Remark {...missing} />
      ) : (
        t('The chart starts once they are published.', 'El gráfico empieza cuando se publiquen.')
      )}
    </Empty>
  );
}

export function FactorChart(props: Props): ReactNode {
  const months = monthsOf(props);
  if (months.length === 0) return <NoIndices {...props} />;
  const { baseMonth, redeterminations, settings } = props.statement;
  // Where only the excess is recognised, the factor stays flat below the threshold and would show nothing of it.
  if (settings.recognition === 'EXCESS') return <VariationChart {...props} />;
  const limits = months.map((preview) =>
    thresholdFactor(preview, redeterminations.findLast(({ month }) => month < preview.month)?.factor ?? '1'),
  );
  const lines: Line[] = [
    {
      name: t(`Threshold (${percent(settings.threshold)})`, `Umbral (${percent(settings.threshold)})`),
      style: 'limit',
      stepped: true,
      values: [undefined, ...limits],
    },
    { name: t('Factor', 'Factor'), style: 'main', values: ['1', ...months.map((one) => one.factor)] },
    {
      name: t('Approved', 'Aprobado'),
      style: 'marks',
      values: [undefined, ...months.map(({ approval }) => approval?.factor)],
      captions: [undefined, ...months.map(({ approval }) => approval?.request)],
    },
  ];
  return (
    <Chart
      label={t(
        'The factor by month, with its threshold and the approvals',
        'El factor por mes, con su umbral y las aprobaciones',
      )}
      periods={[baseMonth, ...months.map(({ month }) => month)]}
      lines={lines}
      format={factor}
      formatTick={(tick) => number(tick, 2)}
    />
  );
}

/** What the threshold tests, which starts again after each approval. */
export function VariationChart(props: Props): ReactNode {
  const months = monthsOf(props);
  if (months.length === 0) return <NoIndices {...props} />;
  const lines: Line[] = [
    { name: t('Threshold', 'Umbral'), style: 'limit', stepped: true, values: months.map((one) => one.threshold) },
    { name: t('Variation', 'Variación'), style: 'main', values: months.map((one) => one.variation) },
    {
      name: t('Approved', 'Aprobada'),
      style: 'marks',
      values: months.map(({ approval }) => approval?.variation),
      captions: months.map(({ approval }) => approval?.request),
    },
  ];
  return (
    <Chart
      label={t(
        'The variation since the last approval, against the threshold',
        'La variación desde la última aprobación, contra el umbral',
      )}
      periods={months.map(({ month }) => month)}
      lines={lines}
      format={variation}
      formatTick={(tick) => percent(tick)}
    />
  );
}
