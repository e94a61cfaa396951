/** What the panel sends to its page. The page answers only "ready", each time it loads. */
export type View =
  | { readonly kind: "picture"; readonly svg: string; readonly pending: boolean }
  | { readonly kind: "notice"; readonly text: string };
