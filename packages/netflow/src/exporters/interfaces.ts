/** What a router has said of one of its interfaces. Control characters in its texts are escaped. */
export interface RouterInterface {
  /** Its ifIndex, as in the columns `in_if` and `out_if`. */
  readonly index: number;
  readonly name?: string;
  readonly description?: string;
  /** In bits a second. */
  readonly speed?: number;
}

/** What is known with the news laid over it, or undefined if the news changes nothing. */
export function updatedInterface(
  known: RouterInterface | undefined,
  news: RouterInterface,
): RouterInterface | undefined {
  const { index, name = known?.name, description = known?.description, speed = known?.speed } = news;
  const isSame = name === known?.name && description === known?.description && speed === known?.speed;
  return isSame ? undefined : { index, name, description, speed };
}
