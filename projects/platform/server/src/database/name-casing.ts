import { CamelCasePlugin } from 'kysely';
import type { PluginTransformQueryArgs, RootOperationNode } from 'kysely';

/**
 * Gives rows camelCase names. The way there is left to the dialects' compilers, which call
 * {@link toSql}: Kysely's own way copies each query's whole tree.
 */
class NameCasing extends CamelCasePlugin {
  override transformQuery({ node }: PluginTransformQueryArgs): RootOperationNode {
    return node;
  }

  toSql(name: string): string {
    return this.snakeCase(name);
  }
}

export const nameCasing = new NameCasing();
