export type * from './host';
export * from './profile-level';
export * from './remote-context';
export * from './toasts';
export * from './toast-outlet';
