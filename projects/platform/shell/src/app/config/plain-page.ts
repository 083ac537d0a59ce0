import { messageOf } from './message-of';

/** Says why the shell could not start. */
export function showStartFailure(error: unknown): void {
  console.error(error);
  showPlainPage('The app could not start', messageOf(error), 'Retry', () => location.reload());
}

/** Puts a message and a button in place of the whole page, for when Angular is not running. */
export function showPlainPage(
  title: string,
  message: string,
  action: string,
  onclick: () => unknown,
): void {
  document.title = title;
  const page = element('main', { className: 'lm-notice' });
  page.append(
    element('h1', { textContent: title }),
    element('p', { textContent: message, role: 'alert' }),
    element('button', { textContent: action, className: 'lm-button filled', onclick }),
  );
  document.body.replaceChildren(page);
}

function element(tag: string, properties: Partial<HTMLElement>): HTMLElement {
  return Object.assign(document.createElement(tag), properties);
}
