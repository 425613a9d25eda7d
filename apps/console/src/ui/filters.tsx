import { type ReactNode, useEffect, useState } from 'react';
import { amend, useAddress } from '../shell/address';

/** A search box whose text is the address's `search`, a moment after the typing stops. */
export function SearchBox({ label }: { label: string }): ReactNode {
  const { search = '' } = useAddress().parameters;
  const [typed, setTyped] = useState<string>();
  useEffect(() => {
    if (typed === undefined) return undefined;
    const timer = setTimeout(() => {
      amend({ search: typed });
      setTyped(undefined);
    }, 200);
    return () => clearTimeout(timer);
  }, [typed]);
  return (
    <input
      type="search"
      className="search"
      aria-label={label}
      placeholder={label}
      value={typed ?? search}
      onChange={({ target }) => setTyped(target.value)}
    />
  );
}

interface FilterProps {
  parameter: string;
  label: string;
  /** What choosing none is called. */
  any: string;
  options: Record<string, string>;
}

export function Filter({ parameter, label, any, options }: FilterProps): ReactNode {
  const value = useAddress().parameters[parameter] ?? '';
  return (
    <select aria-label={label} value={value} onChange={({ target }) => amend({ [parameter]: target.value })}>
      <option value="">{any}</option>
      {Object.entries(options).map(([key, name]) => (
        <option key={key} value={key}>
          {name}
        </option>
      ))}
    </select>
  );
}

/** A parameter of the address, if it is one of the options. */
export function oneOf<Key extends string>(options: Record<Key, unknown>, value: string | undefined): Key | undefined {
  return value !== undefined && Object.hasOwn(options, value) ? (value as Key) : undefined;
}
