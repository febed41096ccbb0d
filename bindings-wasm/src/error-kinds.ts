import { ERROR_KINDS, type ErrorKind as FirstErrorKind } from "./first-error-kinds.js";

/** The stable name of what went wrong. Later versions may add more. */
export type ErrorKind = FirstErrorKind | "changed";

/** In the order in which the core numbers them. */
export const NUMBERED_KINDS: readonly ErrorKind[] = [...ERROR_KINDS, "changed"];
