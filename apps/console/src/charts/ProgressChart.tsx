import type { ReactNode } from 'react';
import type { Statement } from '../api/hooks';
import { t } from '../text/language';
import { percent, shareOf } from '../text/numbers';
import { Empty } from '../ui/states';
import { Chart } from './Chart';

export function ProgressChart({ statement: { progress, baseAmount } }: { statement: Statement }): ReactNode {
  if (progress.length === 0)
    return <Empty title={t('No plan or certificate yet.', 'Todavía no hay plan ni certificados.')} />;
  const shares = (key: 'planned' | 'certified') => progress.map((one) => one[key] && shareOf(one[key], baseAmount));
  return (
    <Chart
      label={t(
        'Certified progress against the plan, by month',
        'Avance certificado contra el plan de trabajos, por mes',
      )}
      periods={progress.map(({ month }) => month)}
      lines={[
        { name: t('Planned', 'Previsto'), style: 'reference', values: shares('planned') },
        { name: t('Certified', 'Certificado'), style: 'main', values: shares('certified') },
      ]}
      span={[0, 1]}
      format={(share) => percent(share, 1, 1)}
      formatTick={(tick) => percent(tick)}
    />
  );
}
