import { checkDocument, parseJsonFile } from '#contracts/documents';
import { SHELL_CONFIG_FILE, ShellConfig, shellConfigSchema } from '#contracts/shell-config';
import { download } from './download';

/** Reads the config that lies beside the shell, checking with its host that it is current. */
export async function loadShellConfig(): Promise<ShellConfig> {
  const bytes = await download(new URL(SHELL_CONFIG_FILE, document.baseURI), { cache: 'no-cache' });
  return checkDocument(
    shellConfigSchema,
    parseJsonFile(bytes, SHELL_CONFIG_FILE),
    SHELL_CONFIG_FILE,
  );
}
