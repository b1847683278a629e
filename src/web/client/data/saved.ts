type Key = "token" | "theme";

/** Stands in for the browser's storage, where that is forbidden. */
const unsaved = new Map<Key, string | undefined>();

export function saved(key: Key): string | undefined {
  try {
    return localStorage.getItem(`av2mqtt.${key}`) ?? unsaved.get(key);
  } catch {
    return unsaved.get(key);
  }
}

export function save(key: Key, value: string | undefined): void {
  try {
    if (value === undefined) localStorage.removeItem(`av2mqtt.${key}`);
    else localStorage.setItem(`av2mqtt.${key}`, value);
  } catch {
    unsaved.set(key, value);
  }
}
