import type { ReactNode } from 'react';
import { t } from '../text/language';
import { to, useAddress } from './address';
import { signOut } from './SignIn';
import { TimeControls } from './TimeControls';
import { useViewer } from './viewer';

export function TopBar({ children }: { children: ReactNode }): ReactNode {
  const [section = ''] = useAddress().path;
  const { actor, role, signedIn } = useViewer();
  const sections = {
    '': t('Portfolio', 'Cartera'),
    indices: t('Indices', 'Índices'),
    'reference-values': t('Reference values', 'Valores de referencia'),
    audit: t('Audit', 'Auditoría'),
  };
  const current = Object.hasOwn(sections, section) ? section : section === 'streams' ? 'audit' : '';
  const roles: Record<string, string> = {
    auditor: t('auditor', 'auditoría'),
    clerk: t('clerk', 'carga'),
    approver: t('approver', 'aprobación'),
    admin: t('admin', 'administración'),
  };
  return (
    <div className="top-bar">
      <a className="brand" href={to([])}>
        redet
      </a>
      <nav aria-label={t('Sections', 'Secciones')}>
        {Object.entries(sections).map(([path, name]) => (
          <a key={path} href={to([path])} aria-current={path === current ? 'page' : undefined}>
            {name}
          </a>
        ))}
      </nav>
      <TimeControls />
      <div className="account">
        {signedIn && (
          <span className="who" title={actor}>
            {actor} <small>{roles[role]}</small>
          </span>
        )}
        {signedIn && (
          <button type="button" className="quiet" onClick={signOut}>
            {t('Sign out', 'Salir')}
          </button>
        )}
        {children}
      </div>
    </div>
  );
}
