export * from './card/avatar';
export * from './card/person-card';
export * from './card/role-name';
export * from './form/profile-form';
export * from './parts/name-fields';
export * from './rater/level-rater';
