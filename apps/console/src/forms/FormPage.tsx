import type { ComponentProps, ReactNode } from 'react';
import { useMay, useViewer } from '../shell/viewer';
import { t } from '../text/language';
import { PageHead } from '../ui/layout';
import { Empty } from '../ui/states';

/** A page that writes. Reached by a link that the viewer may not use, it says why in place of its form. */
export function FormPage({
  mutation,
  children,
  ...head
}: ComponentProps<typeof PageHead> & { mutation: string }): ReactNode {
  const may = useMay();
  const why = useViewer().mutations.includes(mutation)
    ? t('Go back to the present to record.', 'Vuelva al presente para registrar.')
    : t('Your role does not allow this.', 'Su rol no permite hacer esto.');
  return (
    <>
      <PageHead {...head} />
      {may(mutation) ? children : <Empty title={why} />}
    </>
  );
}
