import { Command } from 'commander';
import { rotateSigningKey, SHORTEST_KEY_DELAY_SECONDS } from '#server/identity';
import { rotateEncryptionKey } from '#server/people';
import { dataCommand, withContext } from '../settings/public-api.ts';
import type { DataOptions } from '../settings/public-api.ts';
import { wholeNumberParser } from '../terminal/arguments.ts';
import { printResult } from '../terminal/print.ts';

/** Longer than libraries wait before they fetch a provider's keys again for one that is unknown. */
const USUAL_DELAY_SECONDS = 60;
const LONGEST_DELAY_SECONDS = 7 * 24 * 3600;

export function keyCommand(): Command {
  const encryption = dataCommand('rotate-encryption')
    .description('encrypt everything under a new key, or finish a rotation that was cut off')
    .action(rotateEncryption);
  const signing = dataCommand('rotate-signing')
    .description("replace the keys that sign the built-in provider's tokens and cookies")
    .option(
      '--delay <seconds>',
      'how long the new key is published before it signs',
      wholeNumberParser(SHORTEST_KEY_DELAY_SECONDS, LONGEST_DELAY_SECONDS),
      USUAL_DELAY_SECONDS,
    )
    .option('--revoke', "refuse the old keys' tokens once the new key signs, as after a leak")
    .action(rotateSigning);
  return new Command('key')
    .description('rotate keys while servers run, with nobody signed out')
    .addCommand(encryption)
    .addCommand(signing);
}

async function rotateEncryption(options: DataOptions): Promise<void> {
  const rotation = await withContext(options, (context) => rotateEncryptionKey(context));
  const { keyId, source, resumed, resealed, unreadable } = rotation;
  const warnings =
    unreadable > 0 ? [`No key opens ${unreadable} of the values. They are left as they were.`] : [];
  printResult(
    options,
    { ...rotation, warnings },
    `${resumed ? 'Finished the earlier rotation' : 'Rotated'} to key ${keyId}, from ${source}. ` +
      `Values encrypted again: ${resealed}.\n` +
      'Keep a safe copy of the new key. Only backups made before now need the older ones.',
  );
}

async function rotateSigning(
  options: DataOptions & { delay: number; revoke?: boolean },
): Promise<void> {
  const rotation = await withContext(options, (context) => {
    if (context.settings.auth.provider !== 'built-in') {
      throw new Error('Your identity provider signs the tokens, so rotate its keys there.');
    }
    return rotateSigningKey(context, { delaySeconds: options.delay, revoke: !!options.revoke });
  });
  printResult(
    options,
    rotation,
    `Key ${rotation.keyId} is published, and signs from ${rotation.signsFrom}.\n` +
      `Tokens from the older keys are accepted until ${rotation.oldKeysAcceptedUntil}.`,
  );
}
