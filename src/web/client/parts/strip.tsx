import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface StripProps {
  label: string;
  /** Changes when another link becomes the current one. */
  current: string | undefined;
  class?: string;
  children: ComponentChildren;
}

/** Links that scroll sideways on a phone, with the current one in view. */
export function Strip({ label, current, ...rest }: StripProps): JSX.Element {
  const nav = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const link = nav.current?.querySelector("[aria-current]")?.getBoundingClientRect();
    if (link) nav.current?.scrollBy(link.left + link.width / 2 - innerWidth / 2, 0);
  }, [current]);
  return <nav ref={nav} aria-label={label} {...rest} />;
}
