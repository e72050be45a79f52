/** Bad input or usage. Its message names the cause and is all that the user needs to see. */
export class InputError extends Error {
  override name: string = "InputError";
}

/** The error for a name that is not among the known ones. */
export function unknownName(kind: string, name: string, known: readonly string[]): InputError {
  return new InputError(
    `unknown ${kind} "${name}"; ${known.length > 0 ? `known: ${known.join(", ")}` : "there are none"}`,
  );
}

/** Finds an entry of an index by name. */
export function named<T extends { name: string }>(kind: string, entries: readonly T[], name: string): T {
  const found = entries.find((entry) => entry.name === name);
  if (found) return found;
  throw unknownName(
    kind,
    name,
    entries.map((entry) => entry.name),
  );
}

/** Puts the name of a field, or of a file, before any complaint about it. */
export function within<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}
