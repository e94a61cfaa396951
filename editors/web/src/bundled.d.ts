// What bundle.mjs provides.

declare module "*.zpat" {
  const text: string;
  export default text;
}

/** The code of worker.ts. */
declare const WORKER_SOURCE: string;

/** The address of the WebAssembly module, relative to the page. */
declare const MODULE_ADDRESS: string;
