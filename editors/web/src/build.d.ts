// What scripts/site.mjs gives the bundles.

declare module '*.css' {
  const text: string;
  export default text;
}

declare const BUILD: {
  /** Added to each URL, so that a cache never mixes two builds. */
  query: string;
  /** The size of the server's file, in bytes. */
  serverSize: number;
  examples: { name: string; title: string; text: string }[];
  modules: string[];
};
