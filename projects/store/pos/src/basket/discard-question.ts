import type { Question } from '@lemonmart/ui';
import type { BasketContents } from './basket-contents';

export function discardQuestion({ payments }: BasketContents): Question {
  const paid = payments.length > 0 ? ' Part of it has been paid: give that back first.' : '';
  return {
    title: 'Discard this sale?',
    message: `Its items will have to be scanned again.${paid}`,
    confirm: 'Discard',
  };
}
