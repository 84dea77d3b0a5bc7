import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** Which folders of src/ each folder may import. docs/architecture.md gives the reasons. */
const LAYERS = {
  syntax: [],
  cache: [],
  workspace: ["syntax"],
  types: ["syntax"],
  exportdata: ["types"],
  load: ["syntax", "workspace", "types", "exportdata"],
  analysis: ["syntax", "types"],
  edit: ["syntax", "types", "analysis"],
  inline: ["syntax", "types", "analysis", "edit"],
  rules: ["syntax", "workspace", "types", "analysis", "edit", "inline"],
  refactor: ["syntax", "types", "analysis", "edit", "inline", "load"],
  engine: [
    "syntax",
    "cache",
    "workspace",
    "types",
    "exportdata",
    "load",
    "analysis",
    "edit",
    "inline",
    "rules",
    "refactor",
  ],
  report: ["engine"],
  cli: ["engine", "report"],
};

const layerRules = Object.entries(LAYERS).map(([folder, allowed]) => {
  const forbidden = Object.keys(LAYERS).filter((other) => other !== folder && !allowed.includes(other));
  const message = `${folder}/ may import only: ${allowed.join(", ") || "nothing"}`;
  return {
    files: [`src/${folder}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns: [{ regex: `^(\\.\\./)+(${forbidden.join("|")})/`, message }] }],
    },
  };
});

export default defineConfig(
  { ignores: ["dist", ".cache"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: {
      globals: {
        process: "readonly",
        console: "readonly",
        URL: "readonly",
        Buffer: "readonly",
        performance: "readonly",
      },
    },
  },
  {
    files: ["src/**"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-unnecessary-type-assertion": "error",
    },
  },
  layerRules,
);
