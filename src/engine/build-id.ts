/** Names this build of tsgofix in cache keys. scripts/build.js replaces it with a hash of the sources. */
export const BUILD_ID: string = "unbundled";
