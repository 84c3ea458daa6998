import type { LintRule } from "../rule.js";

export const mixedOperators: LintRule = {
  code: "mixed-operators",
  severity: "warning",
  summary: "`&` and `|` are mixed without brackets.",
  detail: "Here `&` binds tighter, and in Intent `|` does. Brackets make both read the property alike.",
  wrong: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
    property sane { always(shut | open & !shut) }
}`,
  right: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
    property sane { always(shut | (open & !shut)) }
}`,
};
