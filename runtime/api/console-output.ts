/** The console ends each message with a new line, so it is given whole lines. */
export class ConsoleOutput {
  private unfinished = '';

  constructor(private readonly method: 'log' | 'error') {}

  readonly write = (text: string): void => {
    const end = text.lastIndexOf('\n');
    if (end >= 0) console[this.method](this.unfinished + text.slice(0, end));
    this.unfinished = end >= 0 ? text.slice(end + 1) : this.unfinished + text;
  };

  flush(): void {
    if (this.unfinished !== '') this.write('\n');
  }
}
