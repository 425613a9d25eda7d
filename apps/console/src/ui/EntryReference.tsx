import type { ReactNode } from 'react';
import { to } from '../shell/address';
import { t } from '../text/language';

function streamPath(stream: string): string[] {
  const [, contract] = /^contract-(.+)$/.exec(stream) ?? [];
  return contract ? ['contracts', contract, 'history'] : ['streams', stream];
}

/** A link to an entry in its history. */
export function EntryReference({
  stream,
  revision,
  children,
}: {
  stream: string;
  revision: number;
  children?: ReactNode;
}): ReactNode {
  return (
    <a href={to(streamPath(stream), { entry: String(revision) })}>
      {children ?? t(`Entry ${revision}`, `Asiento ${revision}`)}
    </a>
  );
}
