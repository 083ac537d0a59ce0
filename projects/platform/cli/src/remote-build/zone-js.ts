/** Why a `routes` remote cannot have zone.js, and what to do. */
export const NO_ZONE_JS =
  'A "routes" remote runs on the shell\'s Angular, which is zoneless, so zone.js would never redraw it. Remove zone.js from "polyfills" and from the imports, and keep state in signals. Or make it an "app" remote, which has a runtime of its own: see "lemonmart remote init".';
