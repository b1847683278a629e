import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { save, saved } from "../data/saved.js";
import { IconButton } from "./icon.js";

function systemTheme(): string {
  return matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
}

export function applySavedTheme(): void {
  document.documentElement.dataset.theme = saved("theme") ?? "system";
}

export function ThemeButton(): JSX.Element {
  const [theme, setTheme] = useState(saved("theme") ?? systemTheme());
  const other = theme === "dark" ? "light" : "dark";
  const swap = (): void => {
    // Going back to the system's theme follows the system again.
    save("theme", other === systemTheme() ? undefined : other);
    applySavedTheme();
    setTheme(other);
  };
  return <IconButton icon={other === "dark" ? "moon" : "sun"} label={`Use the ${other} theme`} onClick={swap} />;
}
