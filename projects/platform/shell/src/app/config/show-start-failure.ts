import { messageOf } from './message-of';

/** Says why the shell could not start. Angular is not running, so this is plain DOM. */
export function showStartFailure(error: unknown): void {
  console.error(error);
  document.title = 'The app could not start';
  const page = element('main', { className: 'lm-notice' });
  page.append(
    element('h1', { textContent: document.title }),
    element('p', { textContent: messageOf(error), role: 'alert' }),
    element('button', {
      textContent: 'Retry',
      className: 'lm-button filled',
      onclick: () => location.reload(),
    }),
  );
  document.body.replaceChildren(page);
}

function element(tag: string, properties: Partial<HTMLElement>): HTMLElement {
  return Object.assign(document.createElement(tag), properties);
}
