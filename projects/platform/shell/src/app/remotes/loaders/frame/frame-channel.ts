import type { FrameMessage, Question, ShellMessage } from '#contracts/frames';
import { withDeadline } from '../../../config/deadline';

/** The line to one document of a frame. It ends when that document does. */
export class FrameChannel {
  readonly id = crypto.randomUUID();
  readonly #port: MessagePort;
  readonly #open = new AbortController();
  readonly signal = this.#open.signal;
  #gate: Promise<unknown> = Promise.resolve();

  constructor(port: MessagePort) {
    this.#port = port;
    port.onmessage = ({ data }: MessageEvent<FrameMessage | null>) =>
      data?.type === 'gone' && this.close();
  }

  listen(listener: (event: MessageEvent<FrameMessage>) => unknown): void {
    this.#port.addEventListener('message', (event: MessageEvent<FrameMessage>) => {
      this.#pass(() => listener(event));
    });
  }

  send(message: ShellMessage, ...ports: MessagePort[]): void {
    this.#pass(() => this.#port.postMessage(message, ports));
  }

  ask(question: Question, ms: number): Promise<boolean> {
    return answerTo((port) => this.send(question, port), ms);
  }

  /** Holds every message back, both ways, until this has settled. */
  pauseFor(work: Promise<unknown>): void {
    this.#gate = this.#gate.then(() => work);
  }

  close(): void {
    this.#open.abort();
    this.#port.close();
  }

  #pass(deliver: () => unknown): void {
    this.#gate
      .then(() => this.signal.aborted || deliver())
      .catch((error: unknown) => console.warn("A frame's message was dropped.", error));
  }
}

/** Resolves to false if the answer is late, so that no app can hold the shell up. */
export function answerTo(ask: (reply: MessagePort) => void, ms: number): Promise<boolean> {
  const { port1, port2 } = new MessageChannel();
  ask(port2);
  const answer = new Promise<boolean>((resolve) => {
    port1.onmessage = ({ data }) => resolve(data === true);
  });
  return withDeadline(answer, ms, () => false).finally(() => port1.close());
}
