//! Dates in the patterns of `java.text.SimpleDateFormat`, with English names.

use jiff::civil::Date;
use jiff::{ToSpan, ZonedDateTime};

use super::format::Weeks;
use super::value::quoted;

/// The days from `date` to the one in its week that decides to which year or month the week belongs.
fn to_deciding_day(date: Date, weeks: Weeks) -> i8 {
    7 - weeks.fewest_days - date.weekday().since(weeks.first_day)
}

pub(super) fn format(time: &ZonedDateTime, pattern: &str, locale: &str) -> Result<String, String> {
    let (mut text, mut is_quoted, mut characters) = (String::new(), false, pattern.chars().peekable());
    while let Some(character) = characters.next() {
        if character == '\'' && characters.next_if_eq(&'\'').is_none() {
            is_quoted = !is_quoted;
        } else if is_quoted || !character.is_ascii_alphabetic() {
            text.push(character);
        } else {
            let count = 1 + std::iter::from_fn(|| characters.next_if_eq(&character)).count();
            text += &field(time, character, count, Weeks::of(locale)).ok_or_else(|| {
                let letters = quoted(&character.to_string().repeat(count));
                format!("{letters} means nothing in the date format {}; put text in single quotes", quoted(pattern))
            })?;
        }
    }
    if is_quoted { Err(format!("a quote is not closed in the date format {}", quoted(pattern))) } else { Ok(text) }
}

fn field(time: &ZonedDateTime, letter: char, count: usize, weeks: Weeks) -> Option<String> {
    let named = |format: &str| Some(time.strftime(format).to_string());
    let shift = to_deciding_day(time.date(), weeks);
    let deciding_day = time.date().saturating_add(shift.days());
    let year = |year: i16| if count == 2 { year % 100 } else { year };
    let (hour, minutes_east) = (time.hour(), time.offset().seconds() / 60);
    let number: i16 = match (letter, count) {
        ('G', _) => return Some("AD".into()),
        ('M' | 'L', 3) => return named("%b"),
        ('M' | 'L', 4..) => return named("%B"),
        ('E', ..4) => return named("%a"),
        ('E', _) => return named("%A"),
        ('a', _) => return named("%p"),
        ('z', _) => return named("%Z"),
        ('X', ..4) if minutes_east == 0 => return Some("Z".into()),
        ('X', 1) => return named("%z").map(|offset| offset[..3].into()),
        ('Z', _) | ('X', 2) => return named("%z"),
        ('X', 3) => return named("%:z"),
        ('y', _) => year(time.year()),
        ('Y', _) => year(deciding_day.year()),
        ('M' | 'L', _) => time.month().into(),
        ('d', _) => time.day().into(),
        ('D', _) => time.day_of_year(),
        ('u', _) => time.weekday().to_monday_one_offset().into(),
        ('F', _) => ((time.day() + 6) / 7).into(),
        ('w', _) => (deciding_day.day_of_year() + 6) / 7,
        ('W', _) => ((time.day() + shift + 6) / 7).into(),
        ('H', _) => hour.into(),
        ('k', _) => ((hour + 23) % 24 + 1).into(),
        ('K', _) => (hour % 12).into(),
        ('h', _) => ((hour + 11) % 12 + 1).into(),
        ('m', _) => time.minute().into(),
        ('s', _) => time.second().into(),
        ('S', _) => time.millisecond(),
        _ => return None,
    };
    let digits = number.to_string();
    Some("0".repeat(count.saturating_sub(digits.len())) + &digits)
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;
    use jiff::tz::{Offset, TimeZone};

    use super::*;

    fn formatted(day: Date, offset: i32, pattern: &str, locale: &str) -> Result<String, String> {
        let zone = TimeZone::fixed(Offset::from_seconds(offset).unwrap());
        format(&day.at(0, 7, 9, 45_000_000).to_zoned_datetime(zone).unwrap(), pattern, locale)
    }

    #[test]
    fn every_letter_has_its_meaning_in_java() {
        let cases = [
            ("G y yy yyyyy M MM MMM MMMM LLL", "AD 2021 21 02021 1 01 Jan January Jan"),
            ("d DDD E EEEE u F", "3 003 Sun Sunday 7 1"),
            ("a H k K h mm s S SSSS", "AM 0 24 0 12 07 9 45 0045"),
            ("Z X XX XXX", "-0330 -03 -0330 -03:30"),
            ("'o''clock' '' é", "o'clock ' é"),
        ];
        for (pattern, text) in cases {
            assert_eq!(formatted(date(2021, 1, 3), -12_600, pattern, "").unwrap(), text);
        }
        assert_eq!(formatted(date(2021, 1, 3), 0, "XXX Z", "").unwrap(), "Z +0000");
        for pattern in ["b", "XXXX", "'open"] {
            assert!(formatted(date(2021, 1, 3), 0, pattern, "").is_err());
        }
    }

    #[test]
    fn the_locale_decides_how_weeks_are_counted() {
        let weeks = |day| ["en_US", "en_GB", "de"].map(|locale| formatted(day, 0, "Y w W", locale).unwrap());
        assert_eq!(weeks(date(2021, 1, 3)), ["2021 2 2", "2020 53 0", "2020 53 0"]);
        assert_eq!(weeks(date(2020, 12, 27)), ["2021 1 5", "2020 52 4", "2020 52 4"]);
        let friday =
            ["pt_BR", "pl_PL", "uk_UA", "ar_EG"].map(|it| formatted(date(2021, 1, 1), 0, "Y w W", it).unwrap());
        assert_eq!(friday, ["2021 1 1", "2020 53 0", "2021 1 1", "2021 1 1"]);
        let saturday = ["pt_BR", "uk_UA", "ar_EG"].map(|it| formatted(date(2021, 1, 2), 0, "w", it).unwrap());
        assert_eq!(saturday, ["1", "1", "2"]);
    }
}
