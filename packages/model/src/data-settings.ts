/** The `data` block of a problem file. */
export interface DataSettings {
  /** Relative to the problem file. */
  file?: string;
  /** The time column. Without it rows are oldest first, one step apart. */
  time?: string;
  /** The unit of age, such as `1 day`. By default the median gap. */
  step?: string | number;
  /** Name in the model to header in the file. A header that is a valid name needs no entry. */
  columns?: Record<string, string>;
}
