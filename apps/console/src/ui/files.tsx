import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { download } from '../api/client';
import { Remark } from './states';

interface DownloadProps {
  route: string;
  parameters?: Record<string, string | undefined>;
  /** The name to save it under. */
  name: string;
  label?: string;
  className?: string;
  children: ReactNode;
}

export function Download({ route, parameters = {}, name, label, className, children }: DownloadProps): ReactNode {
  const { mutate, isPending, error } = useMutation({ mutationFn: () => download(route, parameters, name) });
  return (
    <>
      <button
        type="button"
        className={className}
        aria-label={label}
        aria-busy={isPending}
        onClick={() => isPending || mutate()}
      >
        {children}
      </button>
      {error && (
        <span className="problem" role="alert">
          <Remark message={error.message} />
        </span>
      )}
    </>
  );
}

interface FileDropProps {
  label: string;
  hint?: string;
  multiple?: boolean;
  busy?: boolean;
  large?: boolean;
  onFiles(files: File[]): void;
}

/** Takes files that are dropped on it or chosen through it. */
export function FileDrop({ label, hint, multiple, busy, large, onFiles }: FileDropProps): ReactNode {
  const [isOver, setOver] = useState(false);
  const take = (files: FileList | null): void => {
    if (files?.length) onFiles([...files].slice(0, multiple ? undefined : 1));
  };
  return (
    <label
      className={`file-drop ${large ? 'large' : ''} ${isOver ? 'over' : ''}`}
      aria-busy={busy}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        take(event.dataTransfer.files);
      }}
    >
      <input
        type="file"
        className="unseen"
        multiple={multiple}
        onChange={({ target }) => {
          take(target.files);
          // Otherwise choosing the same file again, once it is corrected, would do nothing.
          target.value = '';
        }}
      />
      <strong>{label}</strong> {hint && <span className="muted">{hint}</span>}
    </label>
  );
}
