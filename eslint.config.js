import js from "@eslint/js";

const markupProperties = ["innerHTML", "outerHTML", "insertAdjacentHTML"];

export default [
  js.configs.recommended,
  {
    rules: {
      // The type checker knows the browser's names.
      "no-undef": "off",
      eqeqeq: "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      // Users' text must never be read as markup or code.
      "no-eval": "error",
      "no-restricted-properties": ["error", ...markupProperties.map((property) => ({ property }))],
    },
  },
];
