import { afterEach, beforeEach, expect, test, vi } from "vitest";
import type { SimulatorHost } from "../../src/model/index.js";
import { Carousel, type Disc } from "../../src/simulator/carousel.js";

const track = { title: "", artist: "", album: "", duration: 20 };
const disc: Disc = { format: "cd", hasText: false, tracks: [track, track, track] };
const host = {
  after(delay, run) {
    const timer = setTimeout(run, delay);
    return () => clearTimeout(timer);
  },
} as SimulatorHost;

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Plays two discs with an empty slot between them, and lists the tracks as they begin. */
function played(settings: Partial<Carousel>, seconds: number) {
  const places: string[] = [];
  const carousel = new Carousel(host, [disc, undefined, disc], () => {
    if (carousel.motion === "playing" && carousel.elapsed === 1) places.push(`${carousel.disc}/${carousel.track}`);
  });
  Object.assign(carousel, settings).move("playing");
  vi.advanceTimersByTime(seconds * 1000);
  return places;
}

test.each([
  [{}, 300, "1/1 1/2 1/3 3/1 3/2 3/3"],
  [{ repeat: "one" }, 50, "1/1 1/1 1/1"],
  [{ repeat: "disc" }, 70, "1/1 1/2 1/3 1/1"],
  [{ repeat: "all" }, 130, "1/1 1/2 1/3 3/1 3/2 3/3 1/1"],
  [{ scansIntros: true }, 25, "1/1 1/2 1/3"],
  [{ program: [3, 1, 3, 3].map((number) => ({ disc: number, track: 2 })) }, 300, "3/2 1/2 3/2 3/2"],
])("%j plays in order", (settings, seconds, order) => {
  expect(played(settings as Partial<Carousel>, seconds).join(" ")).toBe(order);
});

test.each([
  ["all", "1/1 1/2 1/3 3/1 3/2 3/3"],
  ["disc", "1/1 1/2 1/3"],
] as const)("shuffle %s plays each track once, in another order", (shuffle, tracks) => {
  const order = played({ shuffle }, 300);
  expect(order.join(" ")).not.toBe(tracks);
  expect(order.toSorted().join(" ")).toBe(tracks);
});

test("the tray takes time, and play closes it and waits for the disc", () => {
  const phases: string[] = [];
  const carousel = new Carousel(host, [disc], () => phases.push(`${carousel.mechanism} ${carousel.motion}`));
  carousel.open();
  expect([carousel.mechanism, carousel.loaded]).toEqual(["opening", undefined]);
  vi.advanceTimersByTime(2000);
  carousel.move("playing");
  vi.advanceTimersByTime(3000);
  expect(phases).toEqual(["open stopped", "reading stopped", "ready playing"]);
});
