//! What algebra systems and editors really write. The samples come from FORM 4.3, SymPy, Maxima and Mathics.

use std::fs;

use crate::common::{Folder, REPOSITORY, assert_close, require};
use crate::evaluate;

#[test]
fn the_output_of_algebra_systems_is_read() {
    if !require("gcc") {
        return;
    }
    let (x, z) = (0.7f64, 1.3f64);
    let common = (x + 2.0 * z / 3.0).powi(4) * x.sqrt();
    let [pi, e] = [std::f64::consts::PI, std::f64::consts::E];
    let of_form = common + (123456789.0f64 / 123456790.0).powi(12) * pi / x - z.sin() * (1.0 - x).powi(2);
    let of_others = common + (-x * x).exp() * pi / x.powf(2.0 / 3.0) - z.sin().abs() * e + 1.5e-7 * x.atan2(z) + z;

    let samples: Vec<_> = fs::read_dir(format!("{REPOSITORY}/tests/inputs/samples")).unwrap().collect();
    assert!(samples.len() > 10);
    for sample in samples {
        let (folder, sample) = (Folder::new(), sample.unwrap());
        let name = sample.file_name().into_string().unwrap();
        folder.write(&name, fs::read(sample.path()).unwrap());
        let (arguments, expected) =
            if name.starts_with("form") { (format!("--outputs y {name}"), of_form) } else { (name, of_others) };
        assert_close(&evaluate(&folder, &arguments, &[vec![x, z]])[0], &[expected], 1e-14);
    }
}

const FILES: [(&str, &str); 3] = [
    ("c.in", "# Größe\n@language form -> c;\n@coerce @int -> R;\n@operator R * R -> R;\n@define a, b : R;\n"),
    ("e.txt", "# Größe\ny = 12\\\n  34*a - b;\nz = a^-2;\n"),
    ("t.out", "[% @for instructions %][% $_ %] = [% expression %];[% @end @for %]"),
];

#[test]
fn the_way_a_file_is_saved_makes_no_difference() {
    fn utf16(text: &str) -> impl Iterator<Item = u16> {
        std::iter::once(0xFEFF).chain(text.encode_utf16())
    }
    let ways: [fn(&str) -> Vec<u8>; 6] = [
        |text| format!("\u{FEFF}{text}").into(),
        |text| utf16(&text.replace('\n', "\r\n")).flat_map(u16::to_le_bytes).collect(),
        |text| utf16(text).flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().map(|character| character as u8).collect(),
        |text| text.replace('\n', "\r").into(),
        |text| if text.starts_with('#') { text.replace('-', "−").replace(" *", "\u{A0}*") } else { text.into() }.into(),
    ];
    let run = |folder: &Folder| folder.haggies("-c c.in -t t.out e.txt").success();
    let clean = run(&Folder::with(&FILES));
    assert!(clean.contains("1234"), "{clean}");
    for save in ways {
        let folder = Folder::new();
        FILES.iter().for_each(|(name, text)| folder.write(name, save(text)));
        assert_eq!(run(&folder), clean);
    }
}

#[test]
fn latin_1_outside_a_comment_is_named() {
    let folder = Folder::with(&FILES);
    folder.write("e.txt", b"y = a*\xB5;");
    let error = folder.haggies("-c c.in -t t.out e.txt").failure();
    assert!(error.contains("not UTF-8") && error.contains("e.txt:1:7"), "{error}");
}
