export * from './movement.ts';
export * from './quantity.ts';
export * from './text-fields.ts';
export * from './unsaved-rest.ts';
