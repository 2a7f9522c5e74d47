// What passes between the extension and the script of a view.

export interface Update<Answer> {
  /** What the step is, or why there is nothing new to draw. */
  readonly status: string;
  /** Without one, what the view has drawn is out of date. */
  readonly answer?: Answer;
}

export type Wish =
  /** The script has started, or wants another page of the store. */
  { readonly kind: "show"; readonly page?: number } | { readonly kind: "goToSource"; readonly id: number };
