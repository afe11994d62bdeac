import type { Answers } from '../answers.ts';
import type { View } from '../view.ts';

export interface Question {
  readonly answers: Answers;
  readonly view: View;
  readonly query: URLSearchParams;
}

export interface Endpoint {
  /** Whether it can answer for single entries. */
  readonly takesKeys: boolean;
  /** The parameters that it has beside every path's. */
  readonly parameters?: readonly string[];
  /** Anything but a `Download` is sent as JSON. */
  answer(question: Question): Promise<object>;
}
