import type { ReactNode } from 'react';
import { t } from '../../text/language';

export function RemoveButton({ name, onClick }: { name: string; onClick(): void }): ReactNode {
  const label = `${t('Remove', 'Quitar')} ${name}`;
  return (
    <button type="button" className="quiet" aria-label={label} title={label} onClick={onClick}>
      ×
    </button>
  );
}
