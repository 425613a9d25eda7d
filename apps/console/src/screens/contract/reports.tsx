import type { ReactNode } from 'react';
import { useMoment } from '../../shell/address';
import { language, t } from '../../text/language';
import { Download } from '../../ui/files';

type Kind = 'reconciliation' | 'redetermination' | 'certificate';

export const reportNames = (): Record<Kind, string> => ({
  reconciliation: t('Closing reconciliation', 'Conciliación de cierre'),
  redetermination: t('Redetermination report', 'Informe de redeterminación'),
  certificate: t('Adjusted certificate', 'Certificado ajustado'),
});

const FORMATS = { pdf: 'PDF', xlsx: 'Excel', html: 'HTML', csv: 'CSV', json: 'JSON' };
type Format = keyof typeof FORMATS;

interface Props {
  contract: string;
  kind: Kind;
  /** The request or the certificate. */
  of?: string;
  formats?: Format[];
  className?: string;
}

/** A report's downloads, at the moment on screen. */
export function ReportLinks({
  contract,
  kind,
  of,
  formats = Object.keys(FORMATS) as Format[],
  className = 'link',
}: Props): ReactNode {
  const moment = useMoment();
  const parameters = {
    contract,
    [kind === 'certificate' ? 'certificate' : 'request']: of,
    ...moment,
    lang: language(),
  };
  const title = [reportNames()[kind], of].filter(Boolean).join(' ');
  const name = [contract, title, moment.asOf].filter(Boolean).join(' - ');
  return (
    <span className="downloads">
      {formats.map((format) => (
        <Download
          key={format}
          className={className}
          route={`reports/${kind}.${format}`}
          parameters={parameters}
          name={`${name}.${format}`}
          label={`${title}, ${FORMATS[format]}`}
        >
          {FORMATS[format]}
        </Download>
      ))}
    </span>
  );
}
