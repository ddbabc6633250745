//! Rounds as Java does: the shortest decimal form of a real, half up.

/// The magnitude of a finite real: 0.`digits` times ten to the `point`.
#[derive(Clone)]
pub(super) struct Decimal {
    digits: Vec<u8>,
    point: i64,
}

impl Decimal {
    pub fn shortest(real: f64) -> Self {
        let text = format!("{real:e}");
        let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
        Self { digits: mantissa.bytes().filter(u8::is_ascii_digit).collect(), point: exponent.parse().unwrap_or(0) + 1 }
    }

    pub fn len(&self) -> usize {
        self.digits.len()
    }

    /// Keeps the first `count` digits.
    fn round(&mut self, count: i64) {
        let Ok(count) = usize::try_from(count) else { return self.digits.clear() };
        let goes_up = self.digits.get(count).is_some_and(|&digit| digit >= b'5');
        self.digits.truncate(count);
        if goes_up {
            while self.digits.pop_if(|digit| *digit == b'9').is_some() {}
            if let Some(digit) = self.digits.last_mut() {
                *digit += 1;
            } else {
                self.digits.push(b'1');
                self.point += 1;
            }
        }
    }

    /// With zeros on either side of the digits that there are.
    fn slice(&self, start: i64, count: usize) -> String {
        let digit = |index: i64| usize::try_from(index).ok().and_then(|index| self.digits.get(index).copied());
        (start..).take(count).map(|index| char::from(digit(index).unwrap_or(b'0'))).collect()
    }

    /// The digits before and after the point.
    pub fn fixed(mut self, decimals: usize) -> (String, String) {
        self.round(self.point + decimals as i64);
        let length = self.point.max(1);
        (self.slice(self.point - length, length as usize), self.slice(self.point, decimals))
    }

    /// The digit before the point, those after it, and the exponent.
    pub fn scientific(mut self, decimals: usize) -> (String, String, i64) {
        self.round(decimals as i64 + 1);
        (self.slice(0, 1), self.slice(1, decimals), self.point - 1)
    }
}
