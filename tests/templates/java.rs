//! Formats, regular expressions and properties files do what Java's library does.

use fastrand::Rng;

use crate::common::{Folder, require};
use crate::{job, run};

/// What to ask, about a format, pattern or file, and a value.
type Question = (&'static str, String, String);

fn pick(rng: &mut Rng, choices: &str) -> String {
    rng.choice(choices.split('¦').collect::<Vec<_>>()).unwrap().into()
}

fn several(rng: &mut Rng, most: usize, choices: &str) -> String {
    (0..rng.usize(..=most)).map(|_| pick(rng, choices)).collect()
}

fn format(rng: &mut Rng) -> Question {
    let is_real = rng.bool();
    let conversion = pick(rng, if is_real { "f¦e¦E¦g¦G¦s¦d" } else { "d¦d¦x¦X¦o¦s¦S¦b¦%¦n" });
    // Java alone refuses `,` with `e`, and `#` with `g`.
    let flags = several(rng, 2, "-¦+¦ ¦0¦,¦(¦#")
        .replace(|flag| matches!((flag, &*conversion), (',', "e" | "E") | ('#', "g" | "G")), "");
    let reals = "0.0¦-0.0¦0.125¦2.675¦-1234567.891¦9.9999995¦0.05¦0.00009999996¦1e21¦-1.5e-300¦NaN¦-Infinity¦99999.95";
    let value = pick(rng, if is_real { reals } else { "0¦7¦-7¦1000¦-1234567¦2147483647¦-2147483648" });
    ("format", format!("[%{flags}{}{}{conversion}]", pick(rng, "¦3¦14"), pick(rng, "¦¦¦.0¦.1¦.5")), value)
}

fn pattern(rng: &mut Rng, depth: u32) -> String {
    let atoms = concat!(
        r"a¦a¦b¦B¦é¦1¦-¦ ¦.¦.¦\d¦\W¦\w¦\s¦\S¦\h¦\.¦\x41¦\0141¦\u00c9¦\n¦]¦}¦#¦\Q.-\E¦\p{Upper}¦\P{Alpha}¦\p{L}¦\p{Punct}",
        r"¦[ab]¦[^a]¦[a-c1]¦[]a]¦[a-]¦[\d-.]¦[^\W1]¦[a-z&&[^b]]¦[a[B.]]¦[~~--]",
    );
    let element = |rng: &mut Rng| match rng.u8(..10) {
        0 => pick(rng, r"^¦$¦\b¦\B¦\A¦\z¦\Z¦|¦|¦(?i)¦(?s)¦(?m)¦(?iu)¦(?-i)¦(?<=a)¦(?<!a|b1)¦(?<=a.?)¦(?:(a|b)\1)"),
        1 if depth > 0 => format!("({}{})", pick(rng, "?=¦?!¦?>¦?i:"), pattern(rng, depth - 1)),
        2 if depth > 0 => {
            format!("(?:{}{})", pattern(rng, depth - 1), pick(rng, atoms)) + &pick(rng, "¦?¦{2}¦*¦+?¦{0,2}")
        }
        _ => pick(rng, atoms) + &pick(rng, "¦¦¦*¦+¦?¦*?¦++¦{1,2}¦{2,}?"),
    };
    (0..rng.usize(1..4)).map(|_| element(rng)).collect()
}

fn search(rng: &mut Rng) -> Question {
    let kind = rng.choice(["matches", "subst", "subst", "split"]).unwrap();
    (kind, pattern(rng, 2), several(rng, if kind == "matches" { 2 } else { 9 }, "a¦a¦A¦b¦B¦1¦é¦É¦.¦-¦ ¦\n¦\r\n"))
}

fn properties(rng: &mut Rng) -> Question {
    let file = several(rng, 12, "k¦k¦\nk¦v¦=¦:¦ ¦\t¦#¦!¦\n¦\r\n¦\r¦v\\\n¦\\\\¦\\ ¦\\t¦\\u00e9¦é");
    ("properties", file, pick(rng, "k¦k¦k¦kv"))
}

fn ours((kind, a, b): &Question, folder: &Folder) -> String {
    let quoted = |text: &str| text.encode_utf16().map(|unit| format!("\\u{unit:04x}")).collect::<String>();
    let tag = match *kind {
        "format" => format!("b convert=number format=\"{}\"", quoted(a)),
        "locale" => format!("eval expression=\"-10234567.5\" convert=number format=\"{}\" locale={a}", quoted(b)),
        "matches" => "eval expression=\"'matches'(a, b)\"".into(),
        "subst" => "eval expression=\"'subst'(a, '<$0>', b)\"".into(),
        "split" => "eval expression=\"'split'(b, a)\"".into(),
        _ => {
            folder.write("file", a);
            format!("@with env file=file %][% {b} default=none %][% @end @with")
        }
    };
    let template = format!("[% @with env a=\"{}\" b=\"{}\" %][% {tag} %][% @end @with %]", quoted(a), quoted(b));
    run(&job(template, folder.path())).map_or("error".into(), |generated| hexadecimal(&generated.text))
}

fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

#[test]
fn random_questions_get_the_answers_of_java() {
    if !require("javac") {
        return;
    }
    let rng = &mut Rng::with_seed(1);
    let count = std::env::var("QUESTIONS").map_or(400, |count| count.parse().unwrap());
    let mut questions: Vec<_> = (0..count).flat_map(|_| [format(rng), search(rng), properties(rng)]).collect();
    let malformed =
        ["(", ")", "*a", "a**", "a{", "a{2,1}", "[a", "[b-a]", "\\", "\\y", "\\p{No}", "(?<1>a)", "(?q)", "\\k<n>"];
    let rare =
        ["(?x) a b # c", r"(?<n>a)\k<n>?b", r"(a)\1?\x{62}", r"(?U)\w\w", r"a\R?b", r"(?d)a.$", "a()*b", r"[\Qa-\E]b"];
    questions.extend(malformed.iter().chain(&rare).map(|&pattern| ("matches", pattern.into(), "ab".into())));
    let locales =
        "pt_BR pt_PT ru sv_SE pl cs da el tr es_MX es_AR de_AT it_CH fr_BE en_ZA en_IN ja zh_CN ar_EG ar_MA fa bn xx";
    questions.extend(locales.split(' ').map(|locale| ("locale", locale.into(), "%,.1f %<016.2e".into())));

    let line =
        |(kind, a, b): &Question| format!("{kind} {} {}\n", hexadecimal(a.as_bytes()), hexadecimal(b.as_bytes()));
    let lines: String = questions.iter().map(line).collect();
    let folder = Folder::with(&[("Oracle.java", include_str!("Oracle.java")), ("questions", &lines)]);
    let answers = folder.run("java", "Oracle.java questions").success();
    assert_eq!(answers.lines().count(), questions.len());
    assert!(answers.matches("error").count() < questions.len() / 3, "too few questions are well formed");
    let differs = |(question, theirs): (&Question, &str)| {
        let ours = ours(question, &folder);
        (ours != theirs).then(|| format!("{question:?}: {ours}, not {theirs}"))
    };
    let mut differences: Vec<_> = questions.iter().zip(answers.lines()).filter_map(differs).collect();
    differences.sort_by_key(String::len);
    assert!(differences.is_empty(), "{} differences:\n{}", differences.len(), differences.join("\n"));
}
