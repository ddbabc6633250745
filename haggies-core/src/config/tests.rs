use super::*;

fn read(files: &[&str]) -> Result<Config, String> {
    let mut sources = Sources::default();
    let files: Vec<_> = files.iter().map(|&text| sources.add("c.in", text.into()).unwrap()).collect();
    Config::parse(&sources, &files).map_err(|error| error.to_string())
}

fn config(text: &str) -> Config {
    read(&[&format!("@language form -> c; {text}")]).unwrap()
}

fn type_names(config: &Config, ids: impl IntoIterator<Item = DefinitionId>) -> Vec<&str> {
    ids.into_iter().map(|id| config.types[config.definitions[id.index()].ty.index()].name.as_str()).collect()
}

#[test]
fn the_first_matching_entry_decides() {
    let config = config(r"@define k...1, (ab...ba) : A; k1, k2, \[1\-x\], α : B; ...2b : C; k... : D;");
    let names = ["k1", "k21", "aba", "k2", "[1-x]", "α", "k2b", "k", "other"];
    let ids = names.iter().filter_map(|name| config.symbol(name));
    assert_eq!(type_names(&config, ids), ["A", "A", "A", "B", "B", "B", "C", "D"]);
}

#[test]
fn strings_are_unescaped() {
    let config = config(r#"@type R = "\"\\\x41\101\0\u03b1\ud83d\ude00\N#";"#);
    assert_eq!(config.types[2].representation, "\"\\AA\0α😀\n#");
}

#[test]
fn each_pattern_of_an_operator_comes_from_the_first_entry_that_gives_it() {
    let config = config(r#"@operator R*R -> R = "a"; R^R -> R; @operation R*R -> C = "b", "c";"#);
    let texts = config.operators[0].patterns.each_ref().map(|pattern| pattern.as_ref().map(|pattern| &*pattern.text));
    assert_eq!((config.operators.len(), texts), (2, [Some("a"), Some("c"), None]));
}

#[test]
fn an_earlier_file_wins() {
    let user = r#"@type R = "mine"; @coerce R -> C = "c(%s)"; @define s... : V; exp : R -> U; @overload sin : V -> V;"#;
    let builtin = "@language form -> rust; @type R = \"f64\"; @coerce R -> C;
        @overload sin, exp : C -> C; @define sin, exp : R -> R;";
    let config = read(&[user, builtin]).unwrap();
    let [real, complex] = ["R", "C"].map(|name| config.type_named(name).unwrap());
    assert_eq!(config.types[real.index()].representation, "mine");
    assert!(config.coercion(real, complex).unwrap().pattern.is_some());
    assert_eq!(type_names(&config, config.signatures("sin")), ["V", "R", "C"]);
    assert_eq!(type_names(&config, config.signatures("exp")), ["U"]);
    assert!(read(&["@language form -> c;", builtin]).err().unwrap().contains("the target is `rust`"));
}

#[test]
fn derivatives_may_come_before_their_functions() {
    let config = config("@derivative f = f_u, f_v; f_u = f_v, f; @define f... : R, R -> R;");
    assert_eq!(config.derivatives("f").unwrap(), ["f_u", "f_v"]);
    assert_eq!(config.derivatives("f_v"), None);
}

#[test]
fn bracket_levels_go_by_their_numbers() {
    let config = config("@brackets [10] 99999999999999999999999; @bracket x; @brackets [0] 7; @brackets [01] (y);");
    let [BracketLevel::Limit(7), BracketLevel::Patterns(table), BracketLevel::Limit(usize::MAX)] = &config.brackets[..]
    else {
        panic!("{:?}", config.brackets)
    };
    assert_eq!(["x", "y", "z"].map(|name| table.matches(name).next()), [Some(false), Some(true), None]);
}

#[test]
fn faults_are_named_and_located() {
    for (text, expected) in [
        ("@type R; R;", "the type `R` is declared twice\n --> c.in:2:10"),
        ("@coerce A -> B; A -> B;", "`A -> B` is declared twice"),
        ("@language form -> c;", "the language is declared twice"),
        ("@define f : R, R = \"\";", "expected `->` or `,`, found `=`"),
        ("@define a : R", "found the end of the file"),
        ("@define a : R = \"\\q\";", "unknown escape `\\q`"),
        ("@define a : R = \"open;", "does not end on its line"),
        ("@define a : R = “b”;", "typographic quotation mark"),
        ("@define [1-x] : R;", "put `\\` before each sign"),
        ("@operator R^R -> R = \"a\", \"b\";", "at most 1"),
        ("@overload a : R;", "only a function"),
        ("@define f : R -> R; @derivative f = g;", "`g` is not defined as a function of 1 argument(s)\n --> c.in:2:37"),
        ("@define f, g : R, R -> R; @derivative f = g;", "`f` is not defined as a function of 1"),
        ("@define f : R -> R; @derivative f = f; f = f;", "the derivative of `f` is declared twice"),
        ("@include x;", "unknown statement `@include`"),
        ("@brackets 0;", "at least one term"),
        ("@brackets 1; @brackets [1] 2;", "two limits"),
        ("@brackets x; @brackets 2;", "both a limit and patterns"),
    ] {
        let error = read(&[&format!("@LANGUAGE Form -> C; # comment\n{text}")]).err().unwrap();
        assert!(error.contains(expected), "{text}: {error}");
    }
}
