import type { FrameMessage, Hello, Question, ShellMessage, UserRequest } from '#contracts/frames';
import { ROLL_CALL } from '#contracts/frames';

type Of<Type> = Extract<ShellMessage, { type: Type }>;

/** The line from this document to the shell. */
export class Channel {
  readonly #port: MessagePort;
  /** Whether the user has clicked or typed in this document. */
  hasSeenInput = false;
  #lastInputAt = -Infinity;

  constructor(portal: string, version: string | undefined) {
    const { port1, port2 } = new MessageChannel();
    this.#port = port1;
    port1.start();
    const hello: Hello = { lemonmart: 'hello', href: location.href, version };
    parent.postMessage(hello, portal, [port2]);
    addEventListener('message', (event) => {
      if (event.data !== ROLL_CALL) return;
      event.stopImmediatePropagation();
      event.ports[0]?.postMessage(true);
    });

    const noteInput = ({ isTrusted }: Event): void => {
      if (!isTrusted) return;
      this.hasSeenInput = true;
      this.#lastInputAt = performance.now();
    };
    for (const type of ['pointerdown', 'click', 'keydown']) addEventListener(type, noteInput, true);
    // A page in the back-forward cache comes back with its portal.
    addEventListener('pagehide', ({ persisted }) => persisted || this.send({ type: 'gone' }));
  }

  send(message: FrameMessage): void {
    this.#port.postMessage(message);
  }

  /** Chromium vouches that the user has acted in this frame. Elsewhere, the shell works it out. */
  request(message: UserRequest): void {
    const isAsked = performance.now() - this.#lastInputAt < 5000;
    const options = { transfer: [], includeUserActivation: true };
    this.#port.postMessage({ ...message, isAsked }, options);
  }

  /** Sends a message that starts a conversation of its own. */
  open(message: FrameMessage): MessagePort {
    const { port1, port2 } = new MessageChannel();
    this.#port.postMessage(message, [port2]);
    return port1;
  }

  on<Type extends ShellMessage['type']>(
    type: Type,
    listener: (message: Of<Type>, reply: MessagePort | undefined) => void,
  ): void {
    this.#port.addEventListener('message', ({ data, ports }: MessageEvent<ShellMessage>) => {
      if (data.type === type) listener(data as Of<Type>, ports[0]);
    });
  }

  answer<Type extends Question['type']>(
    type: Type,
    work: (question: Of<Type>) => boolean | Promise<boolean>,
  ): void {
    this.on(type, (question, reply) => {
      void Promise.resolve(work(question)).then((answer) => reply?.postMessage(answer));
    });
  }
}
