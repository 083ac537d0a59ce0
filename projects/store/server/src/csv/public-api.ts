export * from './formula-guard.ts';
export * from './write-csv.ts';
