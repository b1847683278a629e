/** `npm run test:soak` runs the drivers' and the catalogue's tests a second time, with nothing spared. */
export const isThorough = () => process.env.THOROUGH === "yes";

/** How many random inputs to try: all of them in the soak, and the first fifth in `npm test`. */
export const runs = (all: number) => (isThorough() ? all : Math.ceil(all / 5));
