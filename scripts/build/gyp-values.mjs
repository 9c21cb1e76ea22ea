// Prints one of the addon's settings for binding.gyp.
import { addonSettings } from "./addon-settings.mjs";

console.log(
  addonSettings()
    [process.argv[2]].map((word) => JSON.stringify(word))
    .join(" "),
);
