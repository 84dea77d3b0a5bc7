/** The cache, for the commands. */
export { locateCache } from "../cache/location.ts";
export { Store } from "../cache/store.ts";
