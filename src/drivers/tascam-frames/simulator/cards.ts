import { sampleTracks, type Track } from "../../../simulator/deck.js";

export interface Folder {
  readonly name: string;
  readonly takes: Track[];
}

export interface Project {
  readonly name: string;
  readonly folders: readonly Folder[];
}

export type Card = readonly Project[];

const MARK_INTERVAL = 30;

export function sampleCard(label: string): Card {
  return [1, 2, 3].map((project) => ({
    name: `Project ${label}${project}`,
    folders: [1, 2, 3].map((folder) => {
      const name = `Scene ${label}${project}-${folder}`;
      const takes = sampleTracks(folder === 1 ? 15 : 25 - folder);
      return { name, takes: takes.map((take, index) => ({ ...take, title: `${name} T${index + 1}` })) };
    }),
  }));
}

/** The seconds at which a take has marks. */
export function marksOf(take: Track | undefined): number[] {
  const count = Math.min(99, Math.ceil((take?.duration ?? 0) / MARK_INTERVAL) - 1);
  return Array.from({ length: Math.max(0, count) }, (_, index) => (index + 1) * MARK_INTERVAL);
}
