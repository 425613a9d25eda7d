import { type ReactNode, useEffect, useId } from 'react';

interface PageHeadProps {
  title: string;
  /** The screen above this one. */
  parent?: { name: string; link: string };
  badge?: ReactNode;
  subtitle?: ReactNode;
  children?: ReactNode;
}

export function PageHead({ title, parent, badge, subtitle, children }: PageHeadProps): ReactNode {
  useEffect(() => void (document.title = `${title} · redet`), [title]);
  return (
    <div className="page-head">
      <div>
        <div className="title-line">
          {parent && (
            <a className="parent" href={parent.link}>
              {parent.name}
            </a>
          )}
          <h1>{title}</h1>
          {badge}
        </div>
        {subtitle && <p className="muted">{subtitle}</p>}
      </div>
      {children && <div className="actions">{children}</div>}
    </div>
  );
}

interface PanelProps {
  title: string;
  note?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Panel({ title, note, actions, children }: PanelProps): ReactNode {
  const id = useId();
  return (
    <section className="panel" aria-labelledby={id}>
      <div className="panel-head">
        <h2 id={id}>{title}</h2>
        {note && <span className="muted">{note}</span>}
        {actions && <div className="actions">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

export type Tone = 'plain' | 'good' | 'warn' | 'bad' | 'info';

export function Badge({ tone = 'plain', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return <span className={`badge ${tone}`}>{children}</span>;
}

export type Fact = [name: string, value: ReactNode, style?: 'total'];

/** Names and values, a line each, as on a statement. Lines with no value are left out. */
export function Facts({ facts, prose }: { facts: (Fact | false | null | undefined)[]; prose?: boolean }): ReactNode {
  return (
    <dl className={prose ? 'facts prose' : 'facts'}>
      {facts.map((fact, index) =>
        fact && (fact[1] || fact[1] === 0) ? (
          <div key={index} className={fact[2]}>
            <dt>{fact[0]}</dt>
            <dd>{fact[1]}</dd>
          </div>
        ) : null,
      )}
    </dl>
  );
}

/** A row of headline figures. */
export function Tiles({ tiles }: { tiles: { name: string; value: ReactNode; note?: ReactNode }[] }): ReactNode {
  return (
    <dl className="tiles">
      {tiles.map(({ name, value, note }) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd className="value">{value}</dd>
          {note && <dd className="muted">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}

interface TabsProps {
  label: string;
  tabs: { name: string; link: string; current: boolean }[];
}

export function Tabs({ label, tabs }: TabsProps): ReactNode {
  return (
    <nav className="tabs" aria-label={label}>
      {tabs.map(({ name, link, current }) => (
        <a key={name} href={link} aria-current={current ? 'page' : undefined} ref={current ? keepInSight : undefined}>
          {name}
        </a>
      ))}
    </nav>
  );
}

/** On a phone the tabs scroll sideways. */
function keepInSight(tab: HTMLElement | null): void {
  tab?.parentElement?.scrollTo({ left: tab.offsetLeft - 80 });
}
