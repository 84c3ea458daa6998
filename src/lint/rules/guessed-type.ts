import type { LintRule } from "../rule.js";

export const guessedType: LintRule = {
  code: "guessed-type",
  severity: "warning",
  summary: "Nothing decides the type of a variable.",
  detail: "Types are inferred from use. Where no use settles one, `Int` is assumed. Write the type.",
  wrong: `behavior Door {
    variables { keys = {} }
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}`,
  right: `behavior Door {
    variables { keys: Set(String) = {} }
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}`,
};
