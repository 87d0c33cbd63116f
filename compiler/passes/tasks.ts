// Recursion off the JavaScript stack, for control constructs, which may nest as deeply as any term.

/** A computation that yields each subtask in place of calling it, and is resumed when the subtask has ended. */
export type Task = Generator<Task, void, void>;

export function runTask(task: Task): void {
  const stack = [task];
  while (stack.length > 0) {
    const step = stack[stack.length - 1].next();
    if (step.done) stack.pop();
    else stack.push(step.value);
  }
}
