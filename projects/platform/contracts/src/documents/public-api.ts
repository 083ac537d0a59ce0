export * from './document-error.ts';
export * from './read-document.ts';
export * from './suggest.ts';
