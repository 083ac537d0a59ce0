export type * from './host';
export * from './remote-context';
export * from './toasts';
export * from './toast-outlet';
