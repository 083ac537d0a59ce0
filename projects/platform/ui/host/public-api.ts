export type * from './host';
export * from './profile-level';
export * from './remote-context';
export * from './toasts';
export * from './toast-outlet';
export * from './events';
export * from './before-sign-out';
export * from './slot';

// What the shell and `runAlone` both do for a remote. A name with ɵ may change in any release.
export * from './internal/new-styles';
export * from './internal/overlay-styles';
export * from './internal/style-rules';
export * from './internal/top-route';
