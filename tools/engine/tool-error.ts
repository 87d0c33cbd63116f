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
