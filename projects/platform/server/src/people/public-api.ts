import type { Feature } from '../core/public-api.ts';
import { seedDemoPeople } from './demo-people.ts';
import { draftKeyRoutes } from './draft-key-routes.ts';
import { followRotations } from './encryption/follow-rotations.ts';
import { openVault } from './encryption/vault.ts';
import { factorMigrations } from './factors/tables.ts';
import { profileRoutes } from './profile-routes.ts';
import { migrations } from './tables.ts';
import { userRoutes } from './user-routes.ts';

export * from './credentials/check-password.ts';
export * from './credentials/password-links.ts';
export * from './credentials/set-password.ts';
export * from './credentials/sign-in-records.ts';
export {
  codeLimits,
  countAttempt,
  countSignInStart,
  countSignUp,
  forgiveAttempt,
  recoveryLimits,
} from './credentials/throttle.ts';
export * from './demo-people.ts';
export * from './directory/accounts.ts';
export * from './directory/add-person.ts';
export * from './directory/admit-person.ts';
export { fieldProblem } from './directory/field-problem.ts';
export {
  changePeople,
  countAdministrators,
  firstAdministratorRole,
  waitForPeopleChange,
} from './directory/administrators.ts';
export { editPerson } from './directory/edit-person.ts';
export { OPERATOR } from './directory/releasers.ts';
export { setActive } from './directory/set-active.ts';
export { pictureUrl } from './directory/pictures.ts';
export { keyFileOf, makesOwnKeys } from './encryption/encryption-key.ts';
export { checkForRotation } from './encryption/follow-rotations.ts';
export * from './encryption/rotate-key.ts';
export { keyIdOf } from './encryption/sealing.ts';
export { changeSecret, keptSecret } from './encryption/secrets.ts';
export { checkEncryptionKey, openVault } from './encryption/vault.ts';
export type { Vault } from './encryption/vault.ts';
export * from './factors/change-factors.ts';
export * from './factors/factors.ts';
export { countRecoveryCodes, spendRecoveryCode } from './factors/recovery-codes.ts';
export { pluginPeople } from './plugin-people.ts';
export { BUILT_IN } from './tables.ts';

export const people: Feature = {
  migrations: { ...migrations, ...factorMigrations },
  seedDemo: seedDemoPeople,
  shellConfig: () => ({ draftKeyUrl: '/api/v1/me/draft-key' }),
  async api(routes, context) {
    // A wrong key stops the start, and not the first person to open a profile.
    await openVault(context);
    followRotations(routes, context);
    userRoutes(routes, context);
    profileRoutes(routes, context);
    await draftKeyRoutes(routes, context);
  },
};
