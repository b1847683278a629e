import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { save, saved } from "../data/saved.js";
import { IconButton } from "./icon.js";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");

function systemTheme(): string {
  return prefersDark.matches ? "dark" : "light";
}

export function applySavedTheme(): void {
  document.documentElement.dataset.theme = saved("theme") ?? "system";
}

export function ThemeButton(): JSX.Element {
  const [theme, setTheme] = useState(saved("theme") ?? systemTheme());
  useEffect(() => {
    const follow = (): void => setTheme(saved("theme") ?? systemTheme());
    prefersDark.addEventListener("change", follow);
    return () => prefersDark.removeEventListener("change", follow);
  }, []);
  const other = theme === "dark" ? "light" : "dark";
  const swap = (): void => {
    // Going back to the system's theme follows the system again.
    save("theme", other === systemTheme() ? undefined : other);
    applySavedTheme();
    setTheme(other);
  };
  return <IconButton icon={other === "dark" ? "moon" : "sun"} label={`Use the ${other} theme`} onClick={swap} />;
}
