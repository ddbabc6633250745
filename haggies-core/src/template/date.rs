//! Dates in the patterns of `java.text.SimpleDateFormat`, with English names.

use tz::{DateTime, TimeZone, TimeZoneRef, UtcDateTime};

use super::format::Weeks;
use super::value::quoted;

const MONTHS: &str = "January February March April May June July August September October November December";
const DAYS: &str = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";

/// In the zone that `TZ` names, or else in the system's. Where neither can be found, it is UTC.
pub(super) fn now() -> Result<DateTime, String> {
    let zone = std::env::var("TZ").map_or_else(|_| TimeZone::local(), |name| TimeZone::from_posix_tz(&name));
    let local = zone.ok().and_then(|zone| DateTime::now(zone.as_ref()).ok());
    local.map_or_else(|| DateTime::now(TimeZoneRef::utc()), Ok).map_err(|cause| format!("the clock is wrong: {cause}"))
}

pub(super) fn format(time: &DateTime, pattern: &str, locale: &str) -> Result<String, String> {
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

fn field(time: &DateTime, letter: char, count: usize, weeks: Weeks) -> Option<String> {
    let name = |names: &str, index: u8| {
        names.split(' ').nth(index.into()).map(|name| if count < 4 { &name[..3] } else { name }.to_string())
    };
    let (day, weekday, hour) =
        (i64::from(time.month_day()), i64::from(time.week_day() + 6) % 7 + 1, i64::from(time.hour()));
    let (zone, seconds_east) = (time.local_time_type().time_zone_designation(), time.local_time_type().ut_offset());
    // One day in each week decides to which year or month the week belongs.
    let shift = 7 - weeks.fewest_days - (weekday - weeks.first_day).rem_euclid(7);
    let deciding_day =
        UtcDateTime::from_timespec(time.unix_time() + i64::from(seconds_east) + 86_400 * shift, 0).ok()?;
    let year = |year: i32| i64::from(if count == 2 { year % 100 } else { year });
    let (sign, minutes) = (if seconds_east < 0 { '-' } else { '+' }, seconds_east.abs() / 60);
    let offset = |separator| format!("{sign}{:02}{separator}{:02}", minutes / 60, minutes % 60);
    let number = match (letter, count) {
        ('G', _) => return Some("AD".into()),
        ('M' | 'L', 3..) => return name(MONTHS, time.month() - 1),
        ('E', _) => return name(DAYS, time.week_day()),
        ('a', _) => return Some(if hour < 12 { "AM" } else { "PM" }.into()),
        ('z', _) => return Some(if zone.is_empty() { "UTC" } else { zone }.into()),
        ('X', ..4) if minutes == 0 => return Some("Z".into()),
        ('X', 1) => return Some(offset("")[..3].into()),
        ('Z', _) | ('X', 2) => return Some(offset("")),
        ('X', 3) => return Some(offset(":")),
        ('y', _) => year(time.year()),
        ('Y', _) => year(deciding_day.year()),
        ('M' | 'L', _) => time.month().into(),
        ('d', _) => day,
        ('D', _) => i64::from(time.year_day()) + 1,
        ('u', _) => weekday,
        ('F', _) => (day + 6) / 7,
        ('w', _) => i64::from(deciding_day.year_day()) / 7 + 1,
        ('W', _) => (day + shift + 6) / 7,
        ('H', _) => hour,
        ('k', _) => (hour + 23) % 24 + 1,
        ('K', _) => hour % 12,
        ('h', _) => (hour + 11) % 12 + 1,
        ('m', _) => time.minute().into(),
        ('s', _) => time.second().into(),
        ('S', _) => (time.nanoseconds() / 1_000_000).into(),
        _ => return None,
    };
    let digits = number.to_string();
    Some("0".repeat(count.saturating_sub(digits.len())) + &digits)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn formatted(
        (year, month, day): (i32, u8, u8),
        offset: i32,
        pattern: &str,
        locale: &str,
    ) -> Result<String, String> {
        let zone = tz::LocalTimeType::with_ut_offset(offset).unwrap();
        format(&DateTime::new(year, month, day, 0, 7, 9, 45_000_000, zone).unwrap(), pattern, locale)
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
            assert_eq!(formatted((2021, 1, 3), -12_600, pattern, "").unwrap(), text);
        }
        assert_eq!(formatted((2021, 1, 3), 0, "XXX Z", "").unwrap(), "Z +0000");
        for pattern in ["b", "XXXX", "'open"] {
            assert!(formatted((2021, 1, 3), 0, pattern, "").is_err());
        }
    }

    #[test]
    fn the_locale_decides_how_weeks_are_counted() {
        let weeks = |day| ["en_US", "en_GB", "de"].map(|locale| formatted(day, 0, "Y w W", locale).unwrap());
        assert_eq!(weeks((2021, 1, 3)), ["2021 2 2", "2020 53 0", "2020 53 0"]);
        assert_eq!(weeks((2020, 12, 27)), ["2021 1 5", "2020 52 4", "2020 52 4"]);
        let friday = ["pt_BR", "pl_PL", "uk_UA", "ar_EG"].map(|it| formatted((2021, 1, 1), 0, "Y w W", it).unwrap());
        assert_eq!(friday, ["2021 1 1", "2020 53 0", "2021 1 1", "2021 1 1"]);
        let saturday = ["pt_BR", "uk_UA", "ar_EG"].map(|it| formatted((2021, 1, 2), 0, "w", it).unwrap());
        assert_eq!(saturday, ["1", "1", "2"]);
    }
}
