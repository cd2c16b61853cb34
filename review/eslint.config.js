import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/"] },
  js.configs.recommended,
  { files: ["review/src/**"], languageOptions: { globals: { ...globals.browser, L: "readonly" } } },
  { files: ["integration-tests/**"], languageOptions: { sourceType: "commonjs", globals: { ...globals.node, ...globals.browser } } },
];
