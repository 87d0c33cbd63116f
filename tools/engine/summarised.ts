/** For whoever lays the data out in another way than as text. */
export type Summarised<Data> = Data & {
  /** The verdict, in the words of the text. */
  readonly summary: string;
};

/** @internal */
export const summarised = <Data>(data: Data, summarise: (data: Data) => string): Summarised<Data> => ({
  ...data,
  summary: summarise(data),
});
