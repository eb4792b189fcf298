/** An entry of a drop-down list. */
export type Option = readonly [value: string, label: string];
