/** What a tool throws for bad input, or at a limit. Its message is all that the user needs. */
export class ToolError extends Error {
  override readonly name: string = 'ToolError';
}

/**
 * Types do not bind callers in plain JavaScript.
 * @internal
 */
export function checkChoice(what: string, value: unknown, choices: readonly string[]): void {
  if (!choices.includes(value as string))
    throw new ToolError(`There is no ${what} '${String(value)}'. Use one of ${choices.join(', ')}.`);
}

/** @internal */
export function checkCount(option: string, value: number, most: number = Infinity): void {
  if (!Number.isSafeInteger(value) || value < 1 || value > most)
    throw new ToolError(
      `The option ${option} must be a whole number ${most === Infinity ? 'above 0' : `from 1 to ${most}`}`,
    );
}

/** @internal */
export function checkText(what: string, value: unknown): void {
  if (typeof value !== 'string') throw new ToolError(`The ${what} must be a string`);
}
