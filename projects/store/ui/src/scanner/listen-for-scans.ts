import { DestroyRef, DOCUMENT, inject } from '@angular/core';
import { GROUP_SEPARATOR, hasCheckDigit } from '#store/contracts/catalog';
import { BURST_GAP_MS, findScan, textOf } from './find-scan';
import type { KnownCodes, Keystroke } from './find-scan';
import { meantDigits } from './keyboard-layouts';

export interface ScanHandler {
  /** Without it, those of the screen underneath. */
  readonly knownCodes?: () => KnownCodes;
  /** The field that takes what is typed while the focus is in no other. */
  readonly catchAll?: () => HTMLInputElement | undefined;
  /** For a screen with a PIN field: whether a code that is not known should be left to that field. */
  readonly mayBePin?: (code: string) => boolean;
  readonly scanned: (code: string) => void;
}

type TextField = HTMLInputElement | HTMLTextAreaElement;

/** A stroke, and how to take it back out of the field that it went into. */
interface UndoableKeystroke extends Keystroke {
  /** The digit on its key, whatever the keyboard's layout makes of that key. */
  readonly digit: string | undefined;
  readonly field: TextField | undefined;
  readonly undo: () => void;
}

const LONGEST_CODE = 200;
const FORGET_AFTER_MS = 2000;
const MODIFIERS = ['Shift', 'CapsLock', 'AltGraph', 'Alt', 'Control', 'NumLock'];

/** With no catalog at hand, its check digit still tells a barcode whose keys came slowly. */
const ANY_BARCODE: KnownCodes = {
  byCode: () => undefined,
  byBarcode: (code) => /^\d{12,14}$/.test(code) && hasCheckDigit(code),
};

/** Only the last hears a scan, so that a dialog can take scans from the screen underneath. */
const handlers: ScanHandler[] = [];

/**
 * Hears a keyboard-wedge scanner wherever the focus is, for as long as the caller lives. A scan's
 * characters are taken back out of any field, and its Enter presses nothing.
 */
export function listenForScans(handler: ScanHandler): void {
  const document = inject(DOCUMENT);
  let strokes: UndoableKeystroke[] = [];
  let lastScanAt = -Infinity;

  const record = (event: KeyboardEvent, character = event.key): void => {
    if (event.timeStamp - (strokes.at(-1)?.at ?? 0) > FORGET_AFTER_MS) strokes = [];
    // A space is left to press the focused button.
    if (!textFieldOf(document.activeElement) && event.key !== ' ') handler.catchAll?.()?.focus();
    const field = textFieldOf(document.activeElement);
    const digit = /^Digit(\d)$/.exec(event.code)?.[1];
    const stroke = { character, digit, at: event.timeStamp, field, undo: undoOf(field) };
    strokes = [...strokes.slice(1 - LONGEST_CODE), stroke];
  };

  const finish = (event: KeyboardEvent): void => {
    const typed = withMeantDigits(strokes);
    strokes = [];
    const inField = typed.some(({ field }) => field);
    const codes = handlers.findLast(({ knownCodes }) => knownCodes)?.knownCodes?.() ?? ANY_BARCODE;
    const known = findScan(typed, event.timeStamp, codes);
    // With no field to type in, nobody but a scanner has a reason to type.
    const count =
      !inField && event.key === 'Enter' && textOf(typed).trim().length > 2
        ? known || typed.length
        : known;
    // Some scanners end with a carriage return and a line feed.
    const echo = typed.length === 0 && event.timeStamp - lastScanAt <= BURST_GAP_MS;
    if (count === 0 && !echo) return;
    const scan = typed.slice(-count);
    const code = textOf(scan).trim();
    if (handler.mayBePin?.(code) && !codes.byCode(code)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (echo) return;

    lastScanAt = event.timeStamp;
    // A dialog that opens in mid-scan can take the focus, so there may be several fields to mend.
    for (const [index, stroke] of scan.entries()) {
      if (scan.findIndex(({ field }) => field === stroke.field) === index) stroke.undo();
    }
    handler.scanned(code);
  };

  const onKey = (event: KeyboardEvent): void => {
    // Autofill sends key events that have no key.
    if (!event.key || event.isComposing || MODIFIERS.includes(event.key)) return;
    // A PIN must never be taken for a code: that would show it, and send it to be looked up.
    const secret = document.querySelector('input[type=password], [data-no-scans]:focus');
    if (handlers.at(-1) !== handler || (secret && !handler.mayBePin)) return void (strokes = []);
    const shortcut =
      (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
    if (event.key === 'Enter' || event.key === 'Tab') finish(event);
    // This is how a scanner types the separator in a GS1 code.
    else if (event.ctrlKey && event.key === ']') record(event, GROUP_SEPARATOR);
    else if (event.key.length === 1 && !shortcut && !event.repeat) record(event);
    else [strokes, lastScanAt] = [[], -Infinity];
  };

  document.addEventListener('keydown', onKey, true);
  handlers.push(handler);
  inject(DestroyRef).onDestroy(() => {
    document.removeEventListener('keydown', onKey, true);
    handlers.splice(handlers.indexOf(handler), 1);
  });
}

/** A scanner set to another layout presses the digit keys, and gives other characters with them. */
function withMeantDigits(strokes: UndoableKeystroke[]): UndoableKeystroke[] {
  const start = strokes.findLastIndex(
    ({ at }, index) => at - (strokes[index - 1]?.at ?? -Infinity) > BURST_GAP_MS,
  );
  const burst = strokes.slice(start);
  const byKey = burst.map(({ digit }) => digit ?? '').join('');
  const digits =
    burst.length >= 4 && byKey.length === burst.length ? byKey : meantDigits(textOf(burst));
  return strokes.map((stroke, index) =>
    index < start ? stroke : { ...stroke, character: digits.charAt(index - start) },
  );
}

function textFieldOf(element: Element | null): TextField | undefined {
  if (element instanceof HTMLTextAreaElement) return element;
  // Only inputs that hold text have a selection.
  return element instanceof HTMLInputElement && element.selectionStart !== null
    ? element
    : undefined;
}

function undoOf(field: TextField | undefined): () => void {
  if (!field) return () => undefined;
  const { value, selectionStart, selectionEnd } = field;
  return () => {
    field.value = value;
    field.setSelectionRange(selectionStart, selectionEnd);
    field.dispatchEvent(new Event('input', { bubbles: true }));
  };
}
