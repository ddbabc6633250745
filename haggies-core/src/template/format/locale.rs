//! How each locale writes numbers and counts weeks, as Java 17 has it from the Unicode CLDR.

/// Days of the week, from Monday as 1.
const MONDAY: i64 = 1;
const FRIDAY: i64 = 5;
const SATURDAY: i64 = 6;
const SUNDAY: i64 = 7;

/// Grouping, the decimal sign, the digit 0, and who uses them. A language stands for all its other countries too.
const NUMERALS: &[(char, char, char, &str)] = &[
    (
        '.',
        ',',
        '0',
        "ar_DZ ar_LY ar_MA ar_TN ast az bs ca da de dsb el en_AT en_BE en_DE en_DK en_NL en_SI es eu fo fr_LU \
        fr_MA fur fy gl hr hsb ia id in is it jgo jv kkj kl km ku lb ln lo lu mgh mk ms_BN ms_ID mua nl nnh pt \
        qu_BO rn ro rw seh sg sl sr su sw_CD tr vi wo",
    ),
    (
        '\u{A0}',
        ',',
        '0',
        "af agq bas be bg br cs de_AT dua dyo en_FI en_SE en_ZA eo es_CR et ewo ff fi fr_CA hu hy ka kab kea kk \
        ksf ksh ky lt lv nb nmg nn no os pl pt_AO pt_CH pt_CV pt_GQ pt_GW pt_LU pt_MO pt_MZ pt_PT pt_ST pt_TL ru \
        sah se shi sk smn sq sv tg tk tt tzm uk uz yav zgh",
    ),
    ('\u{2019}', ',', '0', "wae"),
    ('\u{202F}', ',', '0', "fr"),
    (',', '.', '0', "ar_EH es_419 es_BR es_BZ es_CU es_DO es_GT es_HN es_MX es_NI es_PA es_PE es_PR es_SV es_US"),
    ('\u{A0}', '.', '0', "dje khq mfe ses twq xh"),
    ('\u{2019}', '.', '0', "de_CH de_LI en_CH gsw it_CH rm"),
    ('\u{66C}', '\u{66B}', '\u{660}', "ar ckb sd"),
    ('\u{66C}', '\u{66B}', '\u{6F0}', "fa ks lrc mzn ps ur_IN"),
    (',', '.', '\u{966}', "mr ne sa"),
    (',', '.', '\u{9E6}', "as bn mni"),
    (',', '.', '\u{F20}', "dz"),
    (',', '.', '\u{1040}', "my"),
    (',', '.', '\u{1C50}', "sat"),
];

/// The first day of a week, the fewest days of a first week, and the countries. In others they are Monday and 1.
const WEEKS: &[(i64, i64, &str)] = &[
    (
        SUNDAY,
        1,
        "AG AS AU BD BR BS BT BW BZ CA CN CO DM DO ET GT GU HK HN ID IL IN JM JP KE KH KR LA MH MM MO MT MX MZ NI \
        NP PA PE PH PK PR PY SA SG SV TH TT TW UM US VE VI WS YE ZA ZW",
    ),
    (SUNDAY, 4, "PT"),
    (
        MONDAY,
        4,
        "AD AT AX BE BG CH CZ DE DK EE ES FI FJ FO FR GB GF GG GI GP GR HU IE IM IS IT JE LI LT LU MC MQ NL NO PL \
        RE RU SE SJ SK SM VA",
    ),
    (FRIDAY, 1, "MV"),
    (SATURDAY, 1, "AE AF BH DJ DZ EG IQ IR JO KW LY OM QA SD SY"),
];

/// The language and the country.
fn split(locale: &str) -> (String, String) {
    let mut parts = locale.split('_');
    (parts.next().unwrap_or_default().to_lowercase(), parts.next().unwrap_or_default().to_uppercase())
}

fn is_among(name: &str, list: &str) -> bool {
    list.split(' ').any(|entry| entry == name)
}

#[derive(Clone, Copy)]
pub(in crate::template) struct Separators {
    pub grouping: char,
    pub decimal: char,
    zero: char,
}

impl Separators {
    pub const ENGLISH: Self = Self { grouping: ',', decimal: '.', zero: '0' };

    pub fn of(locale: &str) -> Self {
        let (language, country) = split(locale);
        let find = |name: &str| NUMERALS.iter().find(|(.., locales)| is_among(name, locales));
        let found = find(&format!("{language}_{country}")).or_else(|| find(&language));
        found.map_or(Self::ENGLISH, |&(grouping, decimal, zero, _)| Self { grouping, decimal, zero })
    }

    /// Puts the locale's own digits into `text`, from `start` on.
    pub fn localise_digits(self, text: &mut String, start: usize) {
        if self.zero != '0' {
            let own = |digit: u32| char::from_u32(u32::from(self.zero) + digit);
            let tail = text.split_off(start);
            text.extend(tail.chars().map(|character| character.to_digit(10).and_then(own).unwrap_or(character)));
        }
    }
}

#[derive(Clone, Copy)]
pub(in crate::template) struct Weeks {
    pub first_day: i64,
    /// The first week of a year or a month has at least this many days in it.
    pub fewest_days: i64,
}

impl Weeks {
    pub fn of(locale: &str) -> Self {
        let (language, country) = split(locale);
        let (first_day, fewest_days) = match WEEKS.iter().find(|(.., countries)| is_among(&country, countries)) {
            Some(&(first_day, fewest_days, _)) => (first_day, fewest_days),
            None if !country.is_empty() => (MONDAY, 1),
            None if is_among(&language, "de es fr it nl") => (MONDAY, 4),
            None => (SUNDAY, 1),
        };
        Self { first_day, fewest_days }
    }
}
