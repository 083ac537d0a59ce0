// An entry of its own, so that Material's dialog and form fields stay out of a first screen.
export * from './approval-dialog';
export * from './refund-dialog';
export * from './refunds';
export * from '../tills/part-paid-notice';
