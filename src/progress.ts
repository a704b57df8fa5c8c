// One line that says how far long work has come. Most work is synchronous, so it reports by itself, and no timer does.

const FIRST_AFTER_MS = 2000;
const EVERY_MS = 100;

const ERASE = "\r\u001b[K";
/** A line that wrapped could not be rewritten, so the terminal cuts it at its edge. */
const NO_WRAP = "\u001b[?7l";
const WRAP = "\u001b[?7h";

export interface Screen {
  /** It is asked once, when the first line is due. */
  isTerminal: () => boolean;
  write: (text: string) => void;
  /** In milliseconds. */
  now: () => number;
}

export class Progress {
  private readonly screen: Screen;
  private dueAt: number;
  private isTerminal: boolean | undefined;
  private isShown = false;
  private describe = (): string => "";

  constructor(screen: Screen) {
    this.screen = screen;
    this.dueAt = screen.now() + FIRST_AFTER_MS;
  }

  /** Starts a piece of work. `describe` is called only when a line is due. */
  begin(describe: () => string): void {
    this.describe = describe;
    this.tick();
  }

  /** Starts a piece of work that may never tick, so the line must not go on showing the one before. */
  announce(text: string): void {
    if (this.isTerminal) this.dueAt = 0;
    this.begin(() => text);
  }

  tick(): void {
    if (this.isTerminal === false) return;
    const now = this.screen.now();
    if (now < this.dueAt) return;
    this.dueAt = now + EVERY_MS;
    this.isTerminal ??= this.screen.isTerminal();
    if (!this.isTerminal) return;
    const text = this.describe().replace(/\p{Cc}/gu, "?");
    this.screen.write(`${ERASE}${NO_WRAP}${text}${WRAP}`);
    this.isShown = true;
  }

  /** Call it before anything else may write to the terminal. */
  clear(): void {
    if (this.isShown) this.screen.write(ERASE);
    this.isShown = false;
  }
}
