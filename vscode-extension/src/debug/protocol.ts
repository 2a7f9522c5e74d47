// What the client reads of the Debug Adapter Protocol, and the requests that `plener dap` adds to it.

export interface Source {
  readonly name?: string;
  readonly path?: string;
  readonly sourceReference?: number;
}

/** Lines and columns count from 1. */
export interface Place {
  readonly source?: Source;
  readonly line: number;
  readonly column: number;
  readonly endLine?: number;
  readonly endColumn?: number;
}

export interface Variable {
  readonly name: string;
  readonly value: string;
}

/** Consecutive words of one area. */
export interface Run {
  readonly start: number;
  readonly length: number;
  readonly area: string;
}

export interface Word {
  readonly address: number;
  readonly octal: string;
  /** A free word has none. */
  readonly area?: string;
  readonly meaning: string;
  /** The address that it points to. */
  readonly target?: number;
}

export interface Store {
  readonly size: number;
  readonly used: number;
  readonly areas: readonly { readonly name: string; readonly words: number }[];
  /** All the words in use, in order. */
  readonly runs: readonly Run[];
  /** The addresses that were written since the previous stop. */
  readonly changed: readonly number[];
  /** Those of the page that was asked for. */
  readonly words?: readonly Word[];
}

export interface Alternative extends Place {
  readonly id: number;
  readonly parent?: number;
  readonly label: string;
  /** The form that offered it. It is empty for the root, which is the top-level form. */
  readonly choice: string;
  readonly state: "tried" | "failed" | "open";
  readonly current?: boolean;
  /** How many failed descendants are left out. */
  readonly hidden?: number;
}

export interface SearchTree {
  /** How many older nodes are left out. */
  readonly omitted: number;
  /** Parents come before their children. */
  readonly nodes: readonly Alternative[];
}

/** The arguments and the answer of each request. */
export interface Requests {
  stackTrace: [{ threadId: number; levels: number }, { stackFrames: Place[] }];
  scopes: [{ frameId: number }, { scopes: { name: string; variablesReference: number }[] }];
  variables: [{ variablesReference: number }, { variables: Variable[] }];
  "plener/store": [{ page?: number }, Store];
  "plener/searchTree": [object, SearchTree];
}
