//! The builder outside Cargo. Crates that use it in a build script are built by the workspace's tests.

use std::fs;
use std::path::Path;
use std::time::SystemTime;

use haggies_build::{Job, Language};

fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn listing(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> =
        fs::read_dir(folder).unwrap().map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn every_option_has_a_method_of_its_name() {
    for setting in haggies_core::SETTINGS {
        assert!(
            include_str!("../src/builder.rs").contains(&format!("pub fn {}(self", setting.name)),
            "{}",
            setting.name
        );
    }
}

#[test]
fn outputs_are_named_after_the_item_and_stay_in_their_folder() {
    let out = folder_with(&[]);
    let job = |name| Job::from_text(name, "y = x^2;").out_dir(out.path());
    job("two-loop.txt").run().unwrap();
    job("k").emit(Language::C).run().unwrap();
    job("k").emit(Language::Python).name("../up").run().unwrap();
    job("k").emit(Language::Fortran).output("sub/k.F90").run().unwrap();
    assert_eq!(listing(out.path()), ["___up.py", "k.c", "k.h", "sub", "two-loop.rs", "two_loop.rs"]);
}

#[test]
fn an_unchanged_output_is_not_rewritten() {
    let out = folder_with(&[]);
    let run = |text| Job::from_text("k", text).out_dir(out.path()).run().unwrap().items.remove(0).path;
    fs::File::options().write(true).open(run("y = x;")).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    let is_old = |text| run(text).metadata().unwrap().modified().unwrap() == SystemTime::UNIX_EPOCH;
    assert_eq!(["y = x; # the same", "y = 2*x;"].map(is_old), [true, false]);
}

#[test]
fn a_cached_job_gives_the_same_report() {
    let out = folder_with(&[]);
    let job = Job::from_text("k", "y = a*x^2 + b*x;").out_dir(out.path()).cache(out.path().join("kept"));
    let reports = [job.run(), job.run(), job.no_cache().run()].map(Result::unwrap);
    let summary = reports.map(|it| (it.items[0].statistics.cached, it.operations_before(), it.operations_after()));
    assert_eq!(summary, [(false, 4, 3), (true, 4, 3), (false, 4, 3)]);
}

#[test]
fn a_folder_gives_a_job_for_each_expression_file() {
    let inputs = folder_with(&[("b.txt", "y = x^2;"), ("a.m", "y = 2 x;"), ("notes.md", "?"), (".a.txt", "?")]);
    let out = folder_with(&[]);
    let job = Job::new(inputs.path()).out_dir(out.path()).emit(Language::Python).jobs(2);
    assert_eq!(job.run().unwrap().items.len(), 2);
    assert_eq!(listing(out.path()), ["a.py", "b.py"]);

    fs::write(inputs.path().join("B.wl"), "y = x;").unwrap();
    assert!(job.run().unwrap_err().to_string().contains("would get the same name"));
}

#[test]
fn text_takes_a_template_in_any_language() {
    let config = "@language form -> lisp; @type R; @operator R * R -> R; @define ... : R;";
    let template = "[% @with args %][% head %][% @end @with %][% @for instructions %] [% $_ %][% @end @for %]";
    let job = Job::from_text("k", "y = a; z = b;").config_text(config).template_text(template).define("head", 7);
    assert_eq!(job.text().unwrap(), "7 y z");
}

#[test]
fn faults_are_explained_and_leave_the_output_alone() {
    let out = folder_with(&[("k.rs", "old"), ("e.txt", "y = x;")]);
    let job = |text| Job::from_text("k.txt", text).out_dir(out.path());
    for (outcome, message) in [
        (job("y = x +;").run(), "k.txt:1:8"),
        (job("y = x;").level(4).run(), "0, 1, 2 or 3"),
        (job("y = x;").limit("size", 1).run(), "one of terms"),
        (job("y = x;").input("absent.txt").run(), "cannot read absent.txt"),
        (job("y = x;").emit(Language::Python).link(), "only built-in C and Fortran can be linked"),
        (job("z = x;").input(out.path().join("e.txt")).output("e.txt").run(), "would overwrite the input"),
        (Job::new(out.path()).out_dir(out.path()).name("one").run(), "is a folder"),
        (Job::from_text("k", "y = x;").run(), "OUT_DIR is not set"),
    ] {
        let shown = format!("{:?}", outcome.unwrap_err());
        assert!(shown.contains(message), "{shown}");
    }
    assert_eq!(fs::read_to_string(out.path().join("k.rs")).unwrap(), "old");
}
