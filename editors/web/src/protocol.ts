// The requests of src/web/request.rs, and their results. Places count UTF-16 code units.

export interface Range {
  from: number;
  to: number;
}

export interface Edit extends Range {
  insert: string;
}

export interface Diagnostic extends Range {
  severity: "error" | "warning" | "information";
  code: string;
  message: string;
  note: string | null;
  causes: string[];
  help: string | null;
}

export interface Marks {
  /** False while part of a large file has yet to be read. */
  isRead: boolean;
  diagnostics: Diagnostic[];
  leftOut: number;
  tokens: (Range & { kind: string })[];
  hints: { at: number; label: string }[];
}

export interface Action {
  title: string;
  /** The codes of the diagnostics that it fixes. A rewrite has none. */
  fixes: string[];
  edits: Edit[];
}

export interface Explanation extends Range {
  title: string;
  content: string;
  isPending: boolean;
}

export interface Search {
  id: number;
  /** Whether its next turn is the first, of a tenth of a second. */
  isShort: boolean;
}

/** The requests that change the session, and have no result. */
export type Change =
  | { method: "open"; text: string }
  | ({ method: "edit" } & Edit)
  | { method: "readHalfTyped" }
  | { method: "searchAgain"; seconds: number }
  | { method: "searchCrashed"; id: number }
  | { method: "stopSearches" };

/** The parameters and the result of each other request. */
export interface Queries {
  marks: [Range, Marks];
  hover: [{ at: number }, (Range & { markdown: string }) | null];
  highlights: [{ at: number }, Range[]];
  completions: [{ at: number }, Range & { options: { label: string; insert: string; detail: string }[] }];
  actions: [{ at: number }, Action[]];
  explain: [{ at: number; format: "svg" | "latex"; width?: number }, Explanation | null];
  report: [{ file: string }, string | null];
  queue: [{ running?: number }, { length: number; next: Search | null; hasRunning: boolean }];
  search: [{ id: number }, null];
}

/** A message to a worker. Each gets one reply, in order. */
export type ToWorker =
  | { kind: "start"; module: WebAssembly.Module }
  | { kind: "request"; json: string }
  | { kind: "save" }
  | { kind: "load"; memory: ArrayBuffer };

export type FromWorker = { result: unknown } | { error: string };
