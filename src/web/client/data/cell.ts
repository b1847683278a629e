import { useLayoutEffect, useReducer } from "preact/hooks";

/** A value that components can watch one by one, so that a change redraws a single control. */
export class Cell<T> {
  private readonly watchers = new Set<() => void>();

  constructor(private current: T) {}

  get value(): T {
    return this.current;
  }

  set(value: T): void {
    if (value === this.current) return;
    this.current = value;
    for (const watcher of this.watchers) watcher();
  }

  watch(watcher: () => void): () => void {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  }
}

/** A cell for each property of each device, made on first use. */
export function cellsByProperty<T>(initial: T): (device: string, property: string) => Cell<T> {
  const cells = new Map<string, Cell<T>>();
  return (device, property) => {
    const key = `${device}/${property}`;
    const cell = cells.get(key) ?? new Cell(initial);
    cells.set(key, cell);
    return cell;
  };
}

export function useCell<T>(cell: Cell<T>): T {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  useLayoutEffect(() => cell.watch(redraw), [cell]);
  return cell.value;
}

export function useCells<T>(cells: readonly Cell<T>[]): T[] {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  useLayoutEffect(() => {
    const unwatchers = cells.map((cell) => cell.watch(redraw));
    return () => {
      for (const unwatch of unwatchers) unwatch();
    };
  });
  return cells.map(({ value }) => value);
}
