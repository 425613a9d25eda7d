import { t } from '../../text/language';
import type { ListedNote } from './entry-list';

interface Gathered {
  message: string;
  article?: string | null;
  entry: string;
}

/** A remark that several entries share is said once. So is that of assumed indices, though each names its own. */
export function gathered(notes: readonly ListedNote[], nameOf: (index: number) => string): Gathered[] {
  const isAssumed = ({ code }: ListedNote): boolean => code === 'PUBLICATION_ASSUMED';
  const shared = t(
    'Their indices are taken from a later edition, as if out on the usual day. They may have been revised; load the edition of the time if you have it.',
    'Sus índices se toman de una edición posterior, como si hubieran salido en la fecha habitual. Pudieron revisarse; si tiene la edición de entonces, cárguela.',
  );
  const isShared = new Set(notes.filter(isAssumed).map(({ message }) => message)).size > 1;
  const messageOf = (note: ListedNote): string => (isShared && isAssumed(note) ? shared : note.message);
  return [...new Set(notes.map(messageOf))].map((message) => {
    const same = notes.filter((note) => messageOf(note) === message);
    return {
      message,
      article: same[0]?.article,
      entry: [...new Set(same.map(({ index }) => nameOf(index)))].join(', '),
    };
  });
}
