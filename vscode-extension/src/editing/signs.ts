interface Sign {
  readonly sign: string;
  readonly ascii: string;
  readonly meaning: string;
}

/** The signs of each language that a keyboard lacks. */
export const signs: Record<"plener" | "sigma", readonly Sign[]> = {
  plener: [
    { sign: "×", ascii: "*", meaning: "times" },
    { sign: "↑", ascii: "^", meaning: "power" },
    { sign: "∨", ascii: "\\/", meaning: "bitwise or" },
    { sign: "∧", ascii: "/\\", meaning: "bitwise and" },
  ],
  sigma: [
    { sign: "∧", ascii: "and", meaning: "conjunction" },
    { sign: "∨", ascii: "or", meaning: "disjunction" },
    { sign: "¬", ascii: "not", meaning: "negation" },
    { sign: "→", ascii: "->", meaning: "implies" },
    { sign: "∃", ascii: "exist", meaning: "for some" },
    { sign: "∀", ascii: "for_all", meaning: "for every" },
    { sign: "∈", ascii: "in", meaning: "member" },
    { sign: "≠", ascii: "!=", meaning: "unequal" },
    { sign: "≤", ascii: "<=", meaning: "at most" },
    { sign: "≥", ascii: ">=", meaning: "at least" },
    { sign: "←", ascii: "<-", meaning: "takes each of" },
  ],
};
