import { createContext, useContext } from 'react';
import type { Data } from '../api/client';
import { isPresent, useMoment } from './address';

export type Viewer = Data<'Viewer'>['viewer'];

export const ViewerContext = createContext<Viewer | undefined>(undefined);

export function useViewer(): Viewer {
  const viewer = useContext(ViewerContext);
  if (!viewer) throw new Error('Screens are shown only once the viewer is known.');
  return viewer;
}

/** Whether to offer an entry: the role must allow it, and the past is only for reading. */
export function useMay(): (mutation: string) => boolean {
  const { mutations } = useViewer();
  const moment = useMoment();
  return (mutation) => isPresent(moment) && mutations.includes(mutation);
}
