//! What some C expressions cost: about their time on a current processor, where a sum or a product takes 1.

/// A division or a square root counts 8, `pow` 80 and any other call 40. A sign is free.
pub fn of_c(code: &str) -> u64 {
    let code = code.replace("->", ".");
    let (mut total, mut word, mut follows_value) = (0, String::new(), false);
    for character in code.chars().filter(|character| !character.is_whitespace()) {
        let is_exponent = word.starts_with(|first: char| first.is_ascii_digit()) && word.ends_with(['e', 'E']);
        if character.is_alphanumeric() || "_.".contains(character) || (is_exponent && "+-".contains(character)) {
            word.push(character);
            follows_value = true;
            continue;
        }
        total += match (character, word.as_str()) {
            ('/', _) | ('(', "sqrt") => 8,
            ('(', "") => 0,
            ('(', "pow") => 80,
            ('(', "fabs" | "fmin" | "fmax") => 1,
            ('(', _) => 40,
            ('+' | '-' | '*' | '?' | '<' | '>', _) => u64::from(follows_value),
            _ => 0,
        };
        follows_value = ")]".contains(character);
        word.clear();
    }
    total
}

#[cfg(test)]
mod tests {
    #[test]
    fn operations_count_by_their_time() {
        assert_eq!(super::of_c("-1.5e-3*input->x - s[2]; sqrt(-a)/pow(b, 0.3) + sin(c);"), 2 + 8 + 8 + 80 + 1 + 40);
    }
}
